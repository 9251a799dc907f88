/** Networks: their links, and the clusters of their nodes. */
@NullMarked
package org.blockform.formats.internal.network;

import org.jspecify.annotations.NullMarked;
