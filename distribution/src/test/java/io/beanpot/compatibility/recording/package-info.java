/**
 * The programs that {@code record-release} runs on a release to make its data folders and exports. They use the public
 * API only, and the tests expect what they store of every release.
 */
package io.beanpot.compatibility.recording;
