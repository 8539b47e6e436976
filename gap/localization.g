# The localization functor Lambda at a point (the paper's Section 2.2).
#
# With a = alpha_s, columns indexed by subexpressions e of the source and rows by subexpressions
# e' of the target, the generators are
#
#   dot [s] -> []    dot [] -> [s]    merge                  split             braid vertex
#      0  1                              00 01 10 11            0     1
#    [ a  0 ]        0 [ 1 ]         0 [ 1  0  0  1 ]    00 [  1/a    0  ]    pi / zeta(e') where
#                    1 [ 0 ]         1 [ 0  1  1  0 ]    01 [   0    1/a ]    the endpoints agree,
#                                                        10 [   0   -1/a ]    and 0 elsewhere
#                                                        11 [ -1/a    0  ]
#
# zeta(e) is the product of the roots w_{i-1}(alpha_{s_i}) along the stroll of e, and pi is the
# product of the positive roots in the generator's colours. With pi = a, the formula for the braid
# vertex gives the other four matrices too; tests/generators.g compares them entry by entry.
#
# We keep a vector v in the coordinates zeta(e) v[e], in which a generator acts by
#
#   new[e'] = sum of pi / zeta(e) * old[e], over the e that have the endpoint of e'.
#
# There the image of a basis vector under a diagram has polynomial coordinates, so the divisions
# leave no fractions. Strands to the left of a generator twist its roots by their endpoint.

H3C.Zeta := function(at, w, word, e)
  local zeta, s;
  zeta := 1;
  for s in word do
    zeta := zeta * at.roots[w][s];
    if IsOddInt(e) then w := at.W.times[w][s]; fi;
    e := QuoInt(e, 2);
  od;
  return zeta;
end;

H3C.Pi := function(at, w, generator)
  local colours;
  colours := Set(Concatenation(generator.source, generator.target));
  if Length(colours) = 1 then return at.roots[w][colours[1]]; fi;
  return H3C.Zeta(at, w, generator.source, 2^Length(generator.source) - 1);
end;

# Scalars are GAP's cyclotomics, which are slow. So a coordinate a + b phi of a vector is the pair
# [a, b], and a scalar acts on it by a 2 x 2 matrix of integers, divided by a common denominator.
# a and b may be numbers, or rows of numbers, to treat several vectors at once.

H3C.Pair := function(c)  # phi = -E(5)^2 - E(5)^3, and 1 = -E(5) - E(5)^2 - E(5)^3 - E(5)^4
  if IsRat(c) then return [c, 0]; fi;
  c := COEFFS_CYC(c);
  return [-c[2], c[2] - c[3]];
end;

H3C.exactly := rec(
  number := x -> [x, 0 * x],
  matrix := function(c) c := H3C.Pair(c); return [c[1], c[2], c[2], c[1] + c[2]]; end,
  divide := \/);

# What is needed to evaluate diagrams at a point, in an arithmetic such as H3C.exactly.
H3C.At := {W, point, arithmetic} -> rec(W := W, point := point, roots := H3C.RootsAt(W, point),
  number := arithmetic.number, matrix := arithmetic.matrix, divide := arithmetic.divide,
  weights := []);

# The weights pi / zeta(e) of a generator twisted by w, over one denominator for each endpoint.
H3C.Weights := function(at, generator, w)
  local pi, weights, denominators, Factor;
  pi := H3C.Pi(at, w, generator);
  weights := List([0 .. 2^Length(generator.source) - 1],
                  e -> pi / H3C.Zeta(at, w, generator.source, e));
  denominators := List(generator.first,
    first -> Lcm(List(weights{Positions(generator.first, first)}, DenominatorCyc)));
  Factor := function(c) if c = 1 then return true; fi; return at.matrix(c); end;
  return rec(factors := ListN(weights, denominators, {c, d} -> Factor(c * d)),
             denominators := denominators);
end;

# A vector is sparse: the coordinate of masks[i] is values[i], and all others are zero.
H3C.Vector := {masks, values} -> rec(masks := masks, values := values);

# The vector with factors[i] * values[i] added at masks[i]. The factor `true` stands for 1.
# H3C.slots guesses where a mask is in the sum. It is never cleared, so each guess is checked.
H3C.slots := ListWithIdenticalEntries(2^15, 1);
H3C.Collect := function(masks, factors, values)
  local slots, distinct, sums, i, c, x, j;
  slots := H3C.slots;
  distinct := [];
  sums := [];
  for i in [1 .. Length(masks)] do
    c := factors[i];
    x := values[i];
    if c <> true then x := [c[1] * x[1] + c[2] * x[2], c[3] * x[1] + c[4] * x[2]]; fi;
    j := slots[masks[i] + 1];
    if IsBound(sums[j]) and distinct[j] = masks[i] then
      sums[j] := [sums[j][1] + x[1], sums[j][2] + x[2]];
    else
      Add(distinct, masks[i]);
      Add(sums, x);
      slots[masks[i] + 1] := Length(sums);
    fi;
  od;
  return H3C.Vector(distinct, sums);
end;

# The sum of factors[i] * vectors[i].
H3C.Combination := function(factors, vectors)
  local masks, repeated, values, i;
  if factors = [true] then return vectors[1]; fi;
  masks := [];
  repeated := [];
  values := [];
  for i in [1 .. Length(vectors)] do
    Append(masks, vectors[i].masks);
    Append(repeated, ListWithIdenticalEntries(Length(vectors[i].masks), factors[i]));
    Append(values, vectors[i].values);
  od;
  return H3C.Collect(masks, repeated, values);
end;

# The right side of the formula above, for each endpoint; it is stored at the first e that has it.
# A mask is cut in three: the bits to the left of the generator, its own e, and the rest.
H3C.WeightedSums := function(at, slice, vector)
  local g, twists, low, width, weights, masks, factors, mask, e, w, sums, values, i, d;
  g := slice.generator;
  twists := slice.twists;
  low := Length(twists);
  width := Length(g.first);
  if not IsBound(at.weights[g.number]) then at.weights[g.number] := []; fi;
  weights := at.weights[g.number];
  masks := [];
  factors := [];
  for mask in vector.masks do
    e := QuoInt(mask, low) mod width;
    w := twists[mask mod low + 1];
    if not IsBound(weights[w]) then weights[w] := H3C.Weights(at, g, w); fi;
    Add(masks, mask + low * (g.first[e + 1] - e));
    Add(factors, weights[w].factors[e + 1]);
  od;
  sums := H3C.Collect(masks, factors, vector.values);
  values := sums.values;
  i := 0;
  for mask in sums.masks do
    i := i + 1;
    d := weights[twists[mask mod low + 1]].denominators[QuoInt(mask, low) mod width + 1];
    if d <> 1 then values[i] := [at.divide(values[i][1], d), at.divide(values[i][2], d)]; fi;
  od;
  return sums;
end;

# Lambda(slice) applied to a vector: each weighted sum is copied to the e' that have its endpoint.
H3C.ApplySlice := function(at, slice, vector)
  local g, images, low, width, high, masks, old, values, i, mask, outside, image;
  g := slice.generator;
  # A dot [s] -> [], a split and a commutation have one e for each endpoint, and pi = zeta(e).
  if not (Length(g.source) = 1 or Length(g.source) = 2 and Length(g.target) = 2) then
    vector := H3C.WeightedSums(at, slice, vector);
  fi;
  images := g.images;
  low := Length(slice.twists);
  width := Length(images);
  high := low * 2^Length(g.target);
  old := vector.values;
  masks := [];
  values := [];
  i := 0;
  for mask in vector.masks do
    i := i + 1;
    outside := mask mod low + high * QuoInt(mask, low * width);
    for image in images[QuoInt(mask, low) mod width + 1] do
      Add(masks, outside + low * image);
      Add(values, old[i]);
    od;
  od;
  return H3C.Vector(masks, values);
end;

H3C.Apply := function(at, diagram, vector)
  local slice;
  for slice in diagram do vector := H3C.ApplySlice(at, slice, vector); od;
  return vector;
end;
