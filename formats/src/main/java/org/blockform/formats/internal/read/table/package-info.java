/** The reader of tables: rows of numbers, as spreadsheets and consoles print them. */
@NullMarked
package org.blockform.formats.internal.read.table;

import org.jspecify.annotations.NullMarked;
