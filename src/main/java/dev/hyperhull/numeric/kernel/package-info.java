/**
 * The inner loops, each as a scalar specification and a Vector API twin that gives the same bits.
 */
@NullMarked
package dev.hyperhull.numeric.kernel;

import org.jspecify.annotations.NullMarked;
