/** What commands share: their base class, arguments, files and streams. */
@NullMarked
package io.varma.cli.command;

import org.jspecify.annotations.NullMarked;
