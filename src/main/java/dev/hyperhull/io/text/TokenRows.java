package dev.hyperhull.io.text;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.RowSource;
import dev.hyperhull.io.source.Schema;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows of numbers that are read token by token. */
public abstract class TokenRows implements RowSource {
  protected final Tokens tokens;
  protected String[] row = new String[0];
  protected long rows;

  protected TokenRows(Tokens tokens) {
    this.tokens = tokens;
  }

  protected final void setColumns(long columns) throws Refusal {
    if (columns > Limits.COLUMNS) {
      throw Limits.tooManyColumns();
    }
    if (columns < 1) {
      throw new Refusal(tokens.place() + " declares no coordinates");
    }
    row = new String[(int) columns];
  }

  @Override
  public Schema schema() {
    return Schema.unnamed(row.length);
  }

  /** Takes the next token of the line as a cell. */
  protected final void readCell(int column) throws IOException {
    String cell = tokens.nextOnLine();
    if (cell == null) {
      throw new Refusal(tokens.place() + " has " + column + " values and not " + row.length);
    }
    row[column] = cell;
  }

  @Override
  public final double number(int column) {
    return NumberSpelling.value(plain(column));
  }

  /** These formats do not group thousands, so a comma is a mistake. */
  private @Nullable String plain(int column) {
    return takesTruths()
        ? NumberSpelling.plainOrTruth(row[column])
        : NumberSpelling.withoutCommas(row[column]);
  }

  /** Whether true and false count as 1 and 0. */
  protected boolean takesTruths() {
    return false;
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
