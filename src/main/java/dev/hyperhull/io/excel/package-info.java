/** Excel workbooks, whose sheets are read as the text of a table. */
@NullMarked
package dev.hyperhull.io.excel;

import org.jspecify.annotations.NullMarked;
