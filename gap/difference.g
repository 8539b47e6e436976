# The difference D = Lambda(P_L) - Lambda(P_R) - Lambda(Z) at a point, applied to a vector.
#
# Z is the sum of c_{f,e} flip(LL_f) LL_e. Its matrix is never formed. The vector goes up through
# the light leaves of the source, is mixed by the coefficients, and goes on up through the flipped
# light leaves of the target.

# The same claim upside down. Its difference has the entries D[f, e] zeta(f) / zeta(e) at [e, f].
H3C.FlipClaim := claim -> rec(W := claim.W, source := claim.target, target := claim.source,
  l := H3C.Flip(claim.l), r := H3C.Flip(claim.r),
  records := List(claim.records,
    r -> rec(e := r.f, f := r.e, exponents := r.exponents, m := r.m, n := r.n)));

# What D needs in order to act on the blocks of some endpoints u, at any point. A double leaf
# through z is zero on the block u unless u <= z, so the other records are left out.
H3C.Operator := function(claim, endpoints)
  local matters, records, rows, r;
  matters := List(claim.W.below, below -> Intersection(below, endpoints) <> []);
  records := Filtered(claim.records, r -> matters[claim.source.ends[r.e + 1]]);
  rows := [];
  for r in records do
    if not IsBound(rows[r.f + 1]) then rows[r.f + 1] := []; fi;
    Add(rows[r.f + 1], r);
  od;
  return rec(claim := claim, rows := rows,
             lower := H3C.LeafTree(claim.W, claim.source.word, Set(records, r -> r.e)),
             upper := H3C.LeafTree(claim.W, claim.target.word, Set(records, r -> r.f)));
end;

# Sets images[e + 1] to LL_e applied to the vector, for each e of the tree. A hole stands for zero.
H3C.ApplyLeaves := function(at, node, vector, images)
  local child;
  vector := H3C.Apply(at, node.diagram, vector);
  if vector.masks = [] then return; fi;
  if IsBound(node.mask) then images[node.mask + 1] := vector; fi;
  for child in node.children do H3C.ApplyLeaves(at, child, vector, images); od;
end;

# The sum of c_{f,e} images[e + 1] over e, from the records of one f.
H3C.Mix := function(at, records, images)
  local es, coefficients, r, i;
  records := Filtered(records, r -> IsBound(images[r.e + 1]));
  es := Set(records, r -> r.e);
  coefficients := List(es, e -> 0);
  for r in records do
    i := PositionSorted(es, r.e);
    coefficients[i] := coefficients[i]
                       + (r.m + r.n * H3C.phi) * H3C.Monomial(at.point, r.exponents);
  od;
  return H3C.Combination(List(coefficients, at.matrix), images{es + 1});
end;

# The sum of flip(LL_f) applied to Input(f), over the f of the tree.
H3C.ApplyFlippedLeaves := function(at, node, Input)
  local parts, vector;
  if IsBound(node.mask) then
    vector := Input(node.mask);
  else
    parts := List(node.children, child -> H3C.ApplyFlippedLeaves(at, child, Input));
    vector := H3C.Combination(List(parts, part -> true), parts);
  fi;
  if vector.masks = [] then return vector; fi;
  return H3C.Apply(at, H3C.Flip(node.diagram), vector);
end;

# D applied to the vector that has the integer, or row of integers, entries[i] at columns[i].
H3C.Difference := function(at, operator, columns, entries)
  local claim, zetas, vector, images;
  claim := operator.claim;
  zetas := List(columns, e -> at.matrix(H3C.Zeta(at, 1, claim.source.word, e)));
  vector := H3C.Collect(columns, zetas, List(entries, at.number));
  images := [];
  H3C.ApplyLeaves(at, operator.lower, vector, images);
  return H3C.Combination([true, at.matrix(-1), at.matrix(-1)],
    [H3C.Apply(at, claim.l, vector),
     H3C.Apply(at, claim.r, vector),
     H3C.ApplyFlippedLeaves(at, operator.upper, f -> H3C.Mix(at, operator.rows[f + 1], images))]);
end;

# The masks at which a vector is not zero.
H3C.Support := vector -> vector.masks{PositionsProperty(vector.values, x -> not IsZero(x))};
