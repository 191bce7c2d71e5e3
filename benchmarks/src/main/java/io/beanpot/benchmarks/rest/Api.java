package io.beanpot.benchmarks.rest;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;

/** Has every resource. */
@ApplicationPath("api")
public class Api extends Application {}
