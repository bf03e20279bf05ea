package dev.hyperhull;

import dev.hyperhull.proof.check.CertificateHeader;
import dev.hyperhull.proof.check.Verifier;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;

/** Whether certificates prove their answer for a point set, and how narrowly. Immutable. */
public final class Verification {
  private final CertificateHeader header;
  private final Verifier.Report report;

  Verification(CertificateHeader header, Verifier.Report report) {
    this.header = header;
    this.report = report;
  }

  /** Returns whether every row left out is covered and every row returned is extreme. */
  public boolean holds() {
    return report.fault() == null;
  }

  /** Returns what is wrong, if anything. */
  public Optional<String> fault() {
    return Optional.ofNullable(report.fault());
  }

  /** Returns the first row at fault, unless the proof holds or fails as a whole. */
  public OptionalLong faultRow() {
    return report.faultRow() < 0 ? OptionalLong.empty() : OptionalLong.of(report.faultRow());
  }

  /** Returns the answer that the certificates claim, ascending. */
  public long[] vertices() {
    return Arrays.stream(report.vertices()).asLongStream().toArray();
  }

  /** Returns the tolerance that they claim, as a share of each column's range; 0 if exact. */
  public double tolerance() {
    return header.tolerance();
  }

  /** Returns the least lead of a vertex along its direction, in ranges; infinite for one vertex. */
  public double thinnestMargin() {
    return report.thinnestMargin();
  }

  /** Returns one sentence with the verdict. */
  @Override
  public String toString() {
    if (!holds()) {
      return "not proved: "
          + (report.faultRow() < 0 ? "the proof" : "row " + report.faultRow())
          + " is at fault: "
          + report.fault();
    }
    boolean frontier = Arrays.stream(header.worse()).anyMatch(sign -> sign != 0);
    return String.format(
        Locale.ROOT,
        "proved: %d %s of %d rows, tolerance %s, thinnest margin %.3g",
        report.vertices().length,
        header.slice() != null ? "extreme rays" : frontier ? "frontier vertices" : "vertices",
        header.rows(),
        header.exact() ? "0 (exact)" : Double.toString(tolerance()).toLowerCase(Locale.ROOT),
        thinnestMargin());
  }
}
