package org.polygain.synthesis.internal.lmi;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.Design;
import org.polygain.synthesis.Expression;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Blocks;
import org.polygain.synthesis.internal.algebra.Operand;
import org.polygain.synthesis.internal.algebra.Perturbed;
import org.polygain.synthesis.internal.algebra.Traits;
import org.polygain.synthesis.internal.model.Perturbation;

/**
 * Writes any constraint so that it holds for every Δ of a norm-bounded uncertainty.
 *
 * <p>An inequality is F + Σᵢ He(Lᵢ·Δ·Rᵢ) ≻ 0, where each Lᵢ lies in one block row and He(M) = M +
 * M'. With the Lᵢ side by side in L, the Rᵢ stacked in R, and an unknown symmetric Λ that has a row
 * for each i, this takes its place:
 *
 * <pre>
 *   [ F − L·(Λ⊗I)·L'   R'  ]
 *   [ R                Λ⊗I ]  ≻ 0
 * </pre>
 *
 * Λ⊗I commutes with I⊗Δ, so He(L·(I⊗Δ)·R) ⪰ −L·(Λ⊗I)·L' − R'·(Λ⊗I)⁻¹·R whenever ‖Δ‖ ≤ 1. With one
 * term Λ is a number ε, and nothing is lost (Petersen, 1987). That is so for norms and discs.
 */
final class Petersen<T extends Operand> {
  /** One Lᵢ with its block row, and the blocks of Rᵢ by their column. */
  private record Channel(int row, Expression left, Map<Integer, Expression> right) {}

  private final Sheet<T> sheet;
  private final Perturbation perturbation;
  private final Blocks<Perturbed> blocks;
  private final List<Channel> channels = new ArrayList<>();

  private Petersen(Sheet<T> sheet, Perturbation perturbation, Blocks<Perturbed> blocks) {
    this.sheet = sheet;
    this.perturbation = perturbation;
    this.blocks = blocks;
    for (int i = 0; i < blocks.count(); i++) {
      for (int j = 0; j <= i; j++) {
        for (Perturbed.Term term : blocks.block(i, j).terms()) {
          // A diagonal block stands for its symmetric part.
          channel(term.transposed() ? j : i, term.left())
              .right()
              .merge(
                  term.transposed() ? i : j,
                  term.right().times(i == j ? 0.5 : 1),
                  Expression::plus);
        }
      }
    }
  }

  /**
   * Has a constraint write its inequalities on a sheet, for every Δ.
   *
   * @param withNoise adds what the gain feeds back of w, which passes through the changed B2
   */
  static <T extends Operand> void write(
      Sheet<T> sheet,
      Perturbation perturbation,
      UnaryOperator<Sheet<Perturbed>> withNoise,
      Consumer<Design> constraint) {
    Sheet.Unknowns<T> unknowns = sheet.unknowns();
    Expression h =
        unknowns
            .constant(perturbation.h(), Traits.of(Plant.Part.B1, false))
            .times(perturbation.radius());
    Map<Plant.Part, Perturbed> changes = new EnumMap<>(Plant.Part.class);
    perturbation
        .factors()
        .forEach(
            (part, e) -> {
              Traits traits = Traits.of(part, false);
              Expression right = unknowns.constant(e, new Traits(false, traits.stateColumns(), 0));
              Expression none = unknowns.constant(new DMatrixRMaj(h.rows(), e.numCols), traits);
              changes.put(part, new Perturbed(none, List.of(new Perturbed.Term(h, right, false))));
            });
    Sheet<Perturbed> kept =
        withNoise.apply(sheet.on(new Kept<>(unknowns), false, Perturbed::of).adding(changes));
    constraint.accept(kept);
    kept.inequalities().forEach(blocks -> new Petersen<>(sheet, perturbation, blocks).border());
  }

  @SuppressWarnings("ReferenceEquality") // Equal factors that are kept apart only lose sharpness.
  private Channel channel(int row, Expression left) {
    for (Channel channel : channels) {
      if (channel.row() == row && channel.left() == left) {
        return channel;
      }
    }
    channels.add(new Channel(row, left, new HashMap<>()));
    return channels.get(channels.size() - 1);
  }

  private void border() {
    List<Expression> triangle = new ArrayList<>();
    for (int i = 0; i < blocks.count(); i++) {
      for (int j = 0; j <= i; j++) {
        triangle.add(lowered(i, j));
      }
    }
    int size = perturbation.columns();
    for (int a = 0; a < channels.size(); a++) {
      for (int j = 0; j < blocks.count(); j++) {
        triangle.add(channels.get(a).right().getOrDefault(j, sheet.zero(size, blocks.size(j))));
      }
      for (int b = 0; b <= a; b++) {
        triangle.add(multiplier(a, b).times(sheet.identity(size)));
      }
    }
    sheet.requirePositive(triangle.toArray(Expression[]::new));
  }

  /** Returns a block of F − L·(Λ⊗I)·L'. */
  private Expression lowered(int i, int j) {
    Expression block = blocks.block(i, j).rest();
    for (int a = 0; a < channels.size(); a++) {
      for (int b = 0; b < channels.size(); b++) {
        if (channels.get(a).row() == i && channels.get(b).row() == j) {
          Expression square = channels.get(a).left().times(channels.get(b).left().transpose());
          block = block.minus(multiplier(a, b).times(square));
        }
      }
    }
    return block;
  }

  private Expression multiplier(int a, int b) {
    return sheet.unknown(Multipliers.name(sheet.inequalities().size(), a, b), 1, 1);
  }

  /** The sheet's unknowns, none of which depends on Δ. */
  private record Kept<T extends Operand>(Sheet.Unknowns<T> inner)
      implements Sheet.Unknowns<Perturbed> {
    @Override
    public Class<Perturbed> type() {
      return Perturbed.class;
    }

    @Override
    public Perturbed constant(DMatrixRMaj value, Traits traits) {
      return Perturbed.of(inner.constant(value, traits));
    }

    @Override
    public Perturbed x() {
      return Perturbed.of(inner.x());
    }

    @Override
    public Perturbed y() {
      return Perturbed.of(inner.y());
    }

    @Override
    public Perturbed positiveMatrix() {
      return Perturbed.of(inner.positiveMatrix());
    }

    @Override
    public Optional<Perturbed> gain() {
      return inner.gain().map(Perturbed::of);
    }

    @Override
    public Perturbed level() {
      return Perturbed.of(inner.level());
    }

    @Override
    public Perturbed cost() {
      return Perturbed.of(inner.cost());
    }

    @Override
    public Perturbed own(String name, int rows, int columns, boolean symmetric, Traits traits) {
      return Perturbed.of(inner.own(name, rows, columns, symmetric, traits));
    }
  }
}
