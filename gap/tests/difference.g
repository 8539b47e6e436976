# The sparse evaluation of P_L - P_R - Z against a plain one, which multiplies whole matrices.

LightLeaf := function(W, word, e)
  local node, diagram;
  node := H3C.LeafTree(W, word, [e]);
  diagram := ShallowCopy(node.diagram);
  while node.children <> [] do
    node := node.children[1];
    Append(diagram, node.diagram);
  od;
  return diagram;
end;

PlainDifference := function(at, claim)
  local x, y, D, r, z;
  x := claim.source.word;
  y := claim.target.word;
  D := MatrixOfDiagram(at, claim.l, x, y) - MatrixOfDiagram(at, claim.r, x, y);
  for r in claim.records do
    z := claim.W.word[claim.source.ends[r.e + 1]];
    D := D - (r.m + r.n * H3C.phi) * H3C.Monomial(at.point, r.exponents)
             * MatrixOfDiagram(at, H3C.Flip(LightLeaf(claim.W, y, r.f)), z, y)
             * MatrixOfDiagram(at, LightLeaf(claim.W, x, r.e), x, z);
  od;
  return D;
end;

# A false claim: the records are arbitrary, and need not be of degree 0, so that D is far from zero.
ArbitraryClaim := function(name)
  local claim, i, e;
  claim := H3C.Claim(H3C.ReadCertificate(Case(name)));
  claim.records := [];
  for i in [1 .. 40] do
    e := Random(0, Length(claim.source.ends) - 1);
    Add(claim.records, rec(e := e, f := Random(Positions(claim.target.ends, claim.source.ends[e + 1])) - 1,
      exponents := List([1 .. 3], k -> Random(0, 1)), m := Random(-9, 9), n := Random(-9, 9)));
  od;
  return claim;
end;

Check("the sparse difference is the plain one, integral, and below the base of mode full", function()
  local name, claim, at, plain, flipped, u, columns, operator, sparse, rows, f, zetas;
  for name in ["a3.txt", "i2-4.txt", "i2-5.txt"] do
    claim := ArbitraryClaim(name);
    at := H3C.At(claim.W, [3, -7, 13], H3C.exactly);
    plain := PlainDifference(at, claim);
    zetas := List([claim.source, claim.target],
      side -> DiagonalMat(List([1 .. Length(side.ends)], e -> H3C.Zeta(at, 1, side.word, e - 1))));
    Same(IsZero(plain), false);
    flipped := PlainDifference(at, H3C.FlipClaim(claim));
    Same(zetas[1] * flipped, TransposedMat(zetas[2] * plain));

    for u in [1 .. claim.W.w0] do
      columns := Positions(claim.source.ends, u) - 1;
      operator := H3C.Operator(claim, [u]);
      sparse := H3C.Difference(at, operator, columns, IdentityMat(Length(columns)));
      rows := NullMat(Length(plain), Length(columns));
      rows{sparse.masks + 1} := List(sparse.values, x -> x[1] + H3C.phi * x[2]);
      Same(rows, zetas[2] * plain{[1 .. Length(plain)]}{columns + 1});
      Same(ForAll(Flat(sparse.values), IsInt), true);
      Same(Maximum(List(Flat(sparse.values), AbsInt)) < H3C.Base(at, operator, columns), true);
    od;
  od;
end);

Check("the light leaves of B3 are triangular for path dominance, with nonzero diagonal", function()
  local claim, W, word, at, Stroll, e, z, row, other;
  claim := H3C.Claim(H3C.ReadCertificate(Case("b3.txt")));
  W := claim.W;
  word := claim.source.word;
  at := H3C.At(W, [3, -7, 13], H3C.exactly);
  Stroll := e -> List([1 .. Length(word)], k -> claim.source.ends[e mod 2^k + 1]);
  for e in [0 .. 2^Length(word) - 1] do
    z := W.word[claim.source.ends[e + 1]];
    row := H3C.Support(H3C.Apply(at, H3C.Flip(LightLeaf(W, word, e)), H3C.Vector([2^Length(z) - 1], [[1, 0]])));
    Same(e in row, true);
    for other in row do
      Same(ListN(Stroll(other), Stroll(e), {v, w} -> v in W.below[w]), List(word, s -> true));
    od;
  od;
end);

Check("the bounds of mode full are above both embeddings of a number, and close", function()
  local a, b, bounds, sizes;
  for a in [-1000, -89, -1, 0, 1, 34, 55] do
    for b in [-55, -34, -1, 0, 1, 55, 1000] do
      bounds := List(H3C.bounds.matrix(a + b * H3C.phi){[1, 4]}, Float);
      sizes := List([1., -1.], sign -> AbsoluteValue(a + b * (1. + sign * Sqrt(5.)) / 2));
      Same(ListN(sizes, bounds, {size, bound} -> size <= bound and bound <= size + 2.), [true, true]);
    od;
  od;
end);

Check("random entries have 32 bits, and repeat only with their seed", function()
  local seed, entries;
  for seed in [fail, "1 1 1"] do
    entries := H3C.RandomEntries(20000, seed);
    Same(Set(entries, x -> QuoInt(x, 2^24)), [0 .. 255]);
    Same(Set(entries, x -> x mod 256), [0 .. 255]);
    Same(entries = H3C.RandomEntries(20000, seed), seed <> fail);
    Same(entries = H3C.RandomEntries(20000, "1 1 2"), false);
  od;
end);
