/**
 * The constants that change how long a job takes, by the stage that they tune. A wrong value here
 * can make a job slow, but cannot make a verdict false. A value is marked as measured where it was;
 * the others follow from the reason given.
 */
@NullMarked
package dev.hyperhull.tuning;

import org.jspecify.annotations.NullMarked;
