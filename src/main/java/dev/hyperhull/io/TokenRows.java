package dev.hyperhull.io;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows of numbers that are read token by token. */
abstract class TokenRows implements RowSource {
  final Tokens tokens;
  final String name;
  String[] row = new String[0];
  long rows;

  TokenRows(Tokens tokens, String name) {
    this.tokens = tokens;
    this.name = name;
  }

  final void setColumns(long columns) throws InputException {
    if (columns > Limits.COLUMNS) {
      throw Limits.tooManyColumns(name);
    }
    if (columns < 1) {
      throw new InputException(name, tokens.place() + " declares no coordinates");
    }
    row = new String[(int) columns];
  }

  @Override
  public final Schema schema() {
    return Schema.unnamed(row.length);
  }

  @Override
  public final double number(int column) {
    return Spelling.value(plain(column));
  }

  /** These formats do not group thousands, so a comma is a mistake. */
  private @Nullable String plain(int column) {
    return row[column].indexOf(',') >= 0 ? null : Spelling.plain(row[column], '.');
  }

  @Override
  public final String text(int column) {
    return row[column];
  }

  @Override
  public final String exact(int column) {
    return Objects.requireNonNull(plain(column));
  }

  @Override
  public final String place() {
    return tokens.place();
  }
}
