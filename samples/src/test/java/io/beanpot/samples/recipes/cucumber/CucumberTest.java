package io.beanpot.samples.recipes.cucumber;

import io.cucumber.junit.Cucumber;
import org.junit.runner.RunWith;

/** Runs the features that are in this package's resources. */
@RunWith(Cucumber.class)
public class CucumberTest {}
