package io.beanpot.samples.shop;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;

/** Puts the shop's REST resources below {@code /api}. */
@ApplicationPath("api")
public class ShopApi extends Application {}
