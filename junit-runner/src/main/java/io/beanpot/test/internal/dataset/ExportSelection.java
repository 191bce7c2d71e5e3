package io.beanpot.test.internal.dataset;

import java.util.List;

/** What to export: with no table and no query, everything. */
public record ExportSelection(List<String> tables, List<String> queries, boolean dependents) {}
