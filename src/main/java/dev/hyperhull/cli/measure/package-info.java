/** What the commands that measure share: statistics, generated clouds and the stored result. */
@NullMarked
package dev.hyperhull.cli.measure;

import org.jspecify.annotations.NullMarked;
