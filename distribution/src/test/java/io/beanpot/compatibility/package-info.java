/**
 * Holds this build to what each release accepted and wrote. {@code record-release} records that in
 * {@code src/test/releases}.
 */
package io.beanpot.compatibility;
