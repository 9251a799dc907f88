package org.blockform.formats.internal.write;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Claim;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Explanation;
import org.blockform.InvariantSubspace;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.Symmetry;
import org.blockform.Verdict;
import org.blockform.core.Value;
import org.blockform.formats.Network;
import org.blockform.formats.internal.read.saved.ClaimReader;

/** The keys of format 1. A saved file is the report with the matrices added. */
public final class JsonResults {
  /** Past this size, the steps behind a sparse form would take n² entries each. */
  private static final int LARGEST_EXPLAINED = 2000;

  private final JsonOutput out;
  private final Saving saving;
  private final boolean saved;
  private final boolean explained;

  private JsonResults(JsonGenerator json, Saving saving, boolean saved, boolean explained) {
    this.out = new JsonOutput(json, saving);
    this.saving = saving;
    this.saved = saved;
    this.explained = explained;
  }

  /** In ASCII, so that it is valid whatever the terminal's encoding. */
  public static String report(Saving saving, boolean explained) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.setHighestNonEscapedChar(127);
      new JsonResults(json, saving, false, explained).whole();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  static void save(Saving saving, OutputStream stream) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(stream)) {
      new JsonResults(json, saving, true, false).whole();
      json.writeRaw('\n');
    }
  }

  private void whole() throws IOException {
    Result result = saving.result();
    out.object(
        () -> {
          out.key("format").put(ClaimReader.FORMAT);
          if (result instanceof BlockForm form) {
            blockForm(form);
          } else if (result instanceof Analysis analysis) {
            analysis(analysis);
          } else if (result instanceof Subspaces subspaces) {
            subspaces(subspaces);
          } else if (result instanceof Commutant commutant) {
            commutant(commutant);
          } else if (result instanceof Equivalence equivalence) {
            equivalence(equivalence);
          } else if (result instanceof Verdict verdict) {
            common("verdict", verdict);
            out.key("holds").put(verdict.holds());
            out.key("reason").put(verdict.reason());
          } else {
            throw new IllegalArgumentException(
                "not a result of this library: " + result.getClass());
          }
          if (saving.network().isPresent()) {
            network(saving.network().get());
          }
          out.defineRoots();
        });
  }

  private void network(Network network) throws IOException {
    out.key("nodes").put(network.nodes());
    if (!network.clusters().isEmpty()) {
      out.key("clusters").put(network.clusters());
      out.key("cluster_names").put(network.clusterNames());
    }
  }

  private void common(String kind, Result result) throws IOException {
    out.key("kind").put(kind);
    out.key("backend").put(result.backend());
    out.key("over").put(result.over());
    if (result.input().modulus().isPresent()) {
      out.key("modulus").put(result.input().modulus().getAsLong());
    }
    out.key("exact").put(result.isExact());
    out.key("n").put(result.input().dimension());
    out.key("count").put(result.input().count());
    if (saved) {
      out.key("names").put(result.input().names());
    }
    if (!result.input().parameters().isEmpty()) {
      out.key("parameters").put(result.input().parameters());
    }
    if (!result.input().notes().isEmpty()) {
      out.key("read").put(result.input().notes());
    }
    out.key("tolerance").put(result.tolerance());
    out.key("seed").put(result.seed());
    out.key("seconds").put(result.seconds());
    out.key("notes").put(Stream.concat(result.notes().stream(), saving.notes().stream()).toList());
  }

  private void blockForm(BlockForm form) throws IOException {
    common("block-form", form);
    out.key("form").put(form.form());
    out.key("by").put(form.by());
    out.key("sizes").put(form.sizes());
    out.key("classes").put(form.classes());
    if (!form.types().isEmpty()) {
      out.key("types").put(form.types());
    }
    out.key("finest").put(form.finest());
    out.key("residual").put(form.residual());
    out.key("leak").put(form.leak());
    out.key("condition").put(form.condition());
    if (form.hint().isPresent()) {
      BlockForm.Hint hint = form.hint().get();
      out.key("hint")
          .object(
              () -> {
                out.key("tolerance").put(hint.tolerance());
                out.key("sizes").put(hint.sizes());
              });
    }
    if (form.generic().isPresent()) {
      out.key("generic").object(() -> generic(form.generic().get()));
    }
    if (!form.partitions().isEmpty()) {
      out.key("partitions").list(() -> partitions(form.partitions()));
    }
    if (form.symmetry().isPresent()) {
      out.key("symmetry").object(() -> symmetry(form.symmetry().get()));
    }
    List<List<Integer>> supports = saving.supports(form);
    if (!supports.isEmpty()) {
      out.key("supports").put(supports);
    }
    if (saved) {
      claim(form.claim());
    }
    if (explained
        && form.input().dimension() > LARGEST_EXPLAINED
        && form.factors().get(0).isSparse()) {
      out.key("explanation").put(null);
    } else if (explained) {
      out.key("explanation").object(() -> explanation(form.explanation()));
    }
  }

  private void partitions(List<BlockForm.Partition> partitions) throws IOException {
    for (BlockForm.Partition partition : partitions) {
      out.object(
          () -> {
            out.key("sizes").put(partition.sizes());
            out.key("residual").put(partition.residual());
          });
    }
  }

  private void symmetry(Symmetry symmetry) throws IOException {
    out.key("generators").put(symmetry.generators().size());
    out.key("largest_orbit").put(symmetry.largestOrbit());
    if (saved || explained) {
      out.key("matrices").sparse(symmetry.generators());
    }
  }

  private void generic(BlockForm.Generic generic) throws IOException {
    out.key("at")
        .object(
            () -> {
              for (Map.Entry<String, Value> each : generic.at().entrySet()) {
                out.key(each.getKey()).put(each.getValue().toString());
              }
            });
    out.key("sizes").put(generic.sizes());
    out.key("finest").put(generic.finest());
  }

  private void claim(Claim claim) throws IOException {
    if (claim.digits().isPresent()) {
      out.key("digits").put(claim.digits().getAsInt());
    }
    if (saving.isFactored()) {
      out.key("factors").sparse(claim.factors());
    } else {
      out.key("S").basis(claim.basis());
      out.key("blocks").put(claim.blocks());
    }
    if (claim.witness().isPresent()) {
      Claim.Witness witness = claim.witness().get();
      out.key("witness")
          .object(
              () -> {
                out.key("sections").put(witness.sections());
                out.key("owners").put(witness.owners());
                out.key("coordinates").put(witness.coordinates());
              });
    }
  }

  private void explanation(Explanation explanation) throws IOException {
    out.key("chain")
        .list(
            () -> {
              for (Explanation.Step step : explanation.chain()) {
                out.object(
                    () -> {
                      InvariantSubspace subspace = step.subspace();
                      out.key("dimension").put(subspace.dimension());
                      out.key("vectors").put(step.vectors());
                      out.key("quotient").put(subspace.quotient());
                    });
              }
            });
    out.key("commuting").put(explanation.commutingMatrix().orElse(null));
    out.key("eigenspaces")
        .list(
            () -> {
              for (Explanation.Eigenspace space : explanation.eigenspaces()) {
                out.object(
                    () -> {
                      out.key("eigenvalue").put(space.eigenvalue());
                      out.key("multiplicity").put(space.multiplicity());
                      out.key("basis").put(space.basis());
                    });
              }
            });
  }

  private void analysis(Analysis analysis) throws IOException {
    common("analysis", analysis);
    out.key("triangularizable").put(analysis.isTriangularizable());
    out.key("diagonalizable").put(analysis.isDiagonalizable());
    out.key("recommended").put(analysis.recommended().orElse(null));
    for (BlockForm form : Shapes.forms(analysis)) {
      out.key(Shapes.word(form.form())).object(() -> blockForm(form));
    }
  }

  private void subspaces(Subspaces subspaces) throws IOException {
    common("subspaces", subspaces);
    out.key("finite").put(subspaces.isFinite());
    out.key("minimal")
        .list(
            () -> {
              for (Subspaces.Family family : subspaces.minimal()) {
                family(family);
              }
            });
    if (!subspaces.counts().isEmpty()) {
      out.key("counts").put(subspaces.counts());
    }
    out.key("complete").put(subspaces.isComplete());
    List<InvariantSubspace> listed = subspaces.listed();
    out.key("subspaces")
        .list(
            () -> {
              for (int k = 0; k < listed.size(); k++) {
                int index = k;
                out.object(
                    () -> {
                      out.key("dimension").put(listed.get(index).dimension());
                      out.key("covers").put(subspaces.covered(index));
                      if (saved) {
                        out.key("basis").put(listed.get(index).basis());
                      }
                    });
              }
            });
    if (subspaces.family().isPresent()) {
      out.key("family");
      family(subspaces.family().get());
    }
  }

  private void family(Subspaces.Family family) throws IOException {
    out.object(
        () -> {
          out.key("dimension").put(family.dimension());
          out.key("copies").put(family.copies());
          if (saved) {
            if (family.base().columns() > 0) {
              out.key("base").put(family.base());
            }
            out.key("bases").put(family.bases());
          }
        });
  }

  private void commutant(Commutant commutant) throws IOException {
    common("commutant", commutant);
    out.key("hermitian").put(commutant.isHermitian());
    out.key("dimension").put(commutant.dimension());
    if (saved) {
      out.key("basis").put(Shapes.savedBasis(commutant));
    }
  }

  private void equivalence(Equivalence equivalence) throws IOException {
    common("equivalence", equivalence);
    out.key("by").put(equivalence.by());
    out.key("equivalent").put(equivalence.isEquivalent());
    out.key("reason").put(equivalence.reason());
    out.key("residual").put(equivalence.residual());
    if (saved && equivalence.basis().isPresent()) {
      out.key("S").basis(equivalence.basis().get());
    }
  }
}
