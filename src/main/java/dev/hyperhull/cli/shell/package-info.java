/** What every command needs from its process: streams, output files, progress and exit statuses. */
@NullMarked
package dev.hyperhull.cli.shell;

import org.jspecify.annotations.NullMarked;
