/** Events for the JDK's Flight Recorder. The package uses nothing else of the project. */
@NullMarked
package dev.hyperhull.runtime.trace;

import org.jspecify.annotations.NullMarked;
