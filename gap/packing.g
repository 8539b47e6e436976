# Mode full: every entry of every admissible block, at every point listed for its layer.
#
# D is applied to the vector (1, B, B^2, ...), which packs many columns into one long integer and
# leaves the work to GMP. Row f of the result is the sum of zeta(f) D[f, e_j] B^j. Each
# zeta(f) D[f, e_j] is some a_j + b_j phi with integers a_j and b_j. If all are smaller than B in
# size, the sum is zero only if all are zero. docs/proof.md has the details.

# To find B, the same computation is run on upper bounds. A pair now bounds the size of a number
# in the two real embeddings, where 2(a + b phi) is 2a + b + b sqrt(5) and 2a + b - b sqrt(5).
H3C.bounds := rec(
  number := x -> [x, x],
  matrix := function(c)
    local a, b, root;
    a := H3C.Pair(c)[1];
    b := H3C.Pair(c)[2];
    root := SignInt(b) * RootInt(5 * b^2);  # within 1 of b sqrt(5)
    return [QuoInt(AbsInt(2 * a + b + root), 2) + 1, 0, 0, QuoInt(AbsInt(2 * a + b - root), 2) + 1];
  end,
  divide := {x, d} -> QuoInt(x, d) + 1);

# An integer above every |a_j| and |b_j|: neither exceeds the larger of the two embeddings.
H3C.Base := function(at, operator, columns)
  local sums;
  at := H3C.At(at.W, at.point, H3C.bounds);
  sums := H3C.Difference(at, operator, columns, List(columns, e -> 1));
  return Maximum(List(sums.values, Maximum)) + 1;
end;

H3C.modes.full := rec(
  Jobs := {layer, claim} -> ListX(layer.blocks, layer.points,
    {block, point} -> rec(point := point, blocks := [block], flipped := false)),

  # Neighbouring columns end in the same bits, which keeps the vector sparse in the light leaves.
  Run := function(at, operator, job, options)
    local columns, base, count, cuts, k, batch, powers, wrong;
    columns := job.blocks[1].columns;
    base := H3C.Base(at, operator, columns);
    count := QuoInt(Length(columns) - 1, 256) + 1;  # batches, of at most 256 columns each
    cuts := List([0 .. count], k -> QuoInt(k * Length(columns), count));
    for k in [1 .. count] do
      batch := columns{[cuts[k] + 1 .. cuts[k + 1]]};
      powers := List([0 .. Length(batch) - 1], j -> base^j);
      wrong := H3C.Support(H3C.Difference(at, operator, batch, powers));
      if wrong <> [] then return wrong; fi;
    od;
    return [];
  end);
