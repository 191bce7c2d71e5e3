/** Jakarta REST on Jersey. Jersey is slow to start and so outlasts a reset, while the application's objects in it do not. */
@NullMarked
package io.beanpot.web.internal.rest;

import org.jspecify.annotations.NullMarked;
