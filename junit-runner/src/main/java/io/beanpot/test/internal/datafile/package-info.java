/**
 * Reads and writes the file formats of datasets. Values stay text here, since only a column's type can say what they
 * mean.
 */
@org.jspecify.annotations.NullMarked
package io.beanpot.test.internal.datafile;
