/**
 * What the text formats share: decoding, a look at the first lines, tokens and the spelling of
 * numbers.
 */
@NullMarked
package dev.hyperhull.io.text;

import org.jspecify.annotations.NullMarked;
