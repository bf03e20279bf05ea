/** The commands that answer questions about a user's points. */
@NullMarked
package dev.hyperhull.cli.command;

import org.jspecify.annotations.NullMarked;
