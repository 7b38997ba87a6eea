package io.varma.cli.structure;

import io.varma.error.InvalidInputException;
import io.varma.model.VarmaModel;
import io.varma.montecarlo.SignRestrictions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin that identifies shocks by the signs of their responses. */
final class SignOptions {
  private static final long USUAL_DRAWS = 10_000;
  private static final String SYNTAX = "([^:]+):(.+):([+-])(?::(\\d{1,9})(?:-(\\d{1,9}))?)?";

  @Option(
      names = "--sign",
      paramLabel = "RULE",
      order = 300,
      description =
          "Identify by signs: demand:gdp:+:0-4 says that a shock called demand raises gdp at steps"
              + " 0 to 4 (default: on impact). Repeat it for each sign.")
  private List<String> rules = new ArrayList<>();

  @Option(
      names = "--rotations",
      paramLabel = "N",
      order = 301,
      description = "The number of random rotations to try (default: 10000).")
  private @Nullable Long draws;

  @Option(
      names = "--cumulative-signs",
      order = 302,
      description = "Apply the signs to the cumulative responses.")
  private boolean onSums;

  boolean wanted() {
    if (rules.isEmpty() && (draws != null || onSums)) {
      throw new InvalidInputException(
          "--rotations and --cumulative-signs belong to sign restrictions. Add --sign RULE.");
    }
    return !rules.isEmpty();
  }

  long draws() {
    return draws == null ? USUAL_DRAWS : draws;
  }

  SignRestrictions restrictions(VarmaModel model, long seed) {
    SignRestrictions signs = SignRestrictions.of(model, seed);
    for (String rule : rules) {
      Matcher parts = Pattern.compile(SYNTAX).matcher(rule.strip());
      if (!parts.matches()) {
        throw new InvalidInputException(
            "Cannot read the sign '"
                + rule
                + "'. Write SHOCK:SERIES:SIGN:STEPS, as in demand:gdp:+:0-4.");
      }
      int first = parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4));
      int last = parts.group(5) == null ? first : Integer.parseInt(parts.group(5));
      signs =
          parts.group(3).equals("+")
              ? signs.withPositive(parts.group(1), parts.group(2), first, last)
              : signs.withNegative(parts.group(1), parts.group(2), first, last);
    }
    return onSums ? signs.withCumulativeSigns() : signs;
  }
}
