# The sparse evaluation of the difference D against a plain one, which multiplies whole matrices.

PlainDifference := function(at, claim)
  local W, x, y, D, i, r, z;
  W := claim.W;
  x := claim.source;
  y := claim.target;
  D := MatrixOfDiagram(at, claim.diagram, x.letters, y.letters);
  for i in [1 .. Length(claim.records)] do
    r := claim.records[i];
    z := H3C.FixedWord(W, x.ends[x.masks[i] + 1]);
    D := D - claim.scale * (r.m + r.n * H3C.phi) * H3C.Monomial(at.point, r.exponents)
             * MatrixOfDiagram(at, H3C.Flip(W, LightLeaf(W, y.letters, y.masks[i])), z, y.letters)
             * MatrixOfDiagram(at, LightLeaf(W, x.letters, x.masks[i]), x.letters, z);
  od;
  return D;
end;

# A false claim: the records are arbitrary, and need not have the right degree, so that D is far from zero.
ArbitraryClaim := function(text)
  local certificate, claim, x, y;
  certificate := H3C.Parse(text);
  claim := rec(W := H3C.Group(certificate.system));
  claim.W.lazy := certificate.lazy;
  Same([H3C.CheckMorphism(claim, certificate), H3C.FindBlocks(claim, certificate)], [true, true]);
  x := claim.source;
  y := claim.target;
  x.masks := List([1 .. 30], i -> Random(x.block[Random(Intersection(x.ends, y.ends))]));
  y.masks := List(x.masks, e -> Random(y.block[x.ends[e + 1]]));
  claim.monomials := Tuples([0, 1], claim.W.rank);
  claim.records := List(List(x.masks, e -> Random(1, Length(claim.monomials))),
    i -> rec(monomial := i, exponents := claim.monomials[i], m := Random(-9, 9), n := Random(-9, 9)));
  return claim;
end;

Check("the sparse difference is the plain one, integral, and below the base of mode full", function()
  local text, claim, x, y, at, plain, zetas, u, columns, defect, rows, sparse, found, base;
  for text in [Bytes("a3.txt"), Bytes("i2-5.txt"),
               "TYPE A2~\nLEAVES lazy\nSOURCE tstuu\nTARGET stsut\nMORPHISM 2 3\nDENOMINATOR 2\n\
SLICE merge u 4\nSUM\nSLICE box 3 1 0 0 1 1\nPLUS\nSLICE box 5 0 0 1 2 0\nEND\n\
SLICE braid st 1\nSLICE create t 5\n"] do
    claim := ArbitraryClaim(text);
    x := claim.source;
    y := claim.target;
    at := H3C.At(claim.W, [3, 7, 13], H3C.exactly);
    plain := PlainDifference(at, claim);
    zetas := List([x, y],
      side -> DiagonalMat(List([1 .. Length(side.ends)], e -> H3C.Zeta(at, 1, side.letters, e - 1))));
    Same(IsZero(plain), false);
    Same(zetas[1] * PlainDifference(at, H3C.FlipClaim(claim)), TransposedMat(zetas[2] * plain));
    plain := zetas[2] * plain;

    for u in Intersection(x.ends, y.ends) do
      columns := x.block[u];
      for defect in Set(y.defects{y.block[u] + 1}) do
        rows := Filtered(y.block[u], f -> y.defects[f + 1] <= defect);
        sparse := H3C.Difference(at, claim, rows, columns, IdentityMat(Length(columns)));
        found := NullMat(Length(plain), Length(columns));
        found{sparse.masks + 1} := List(sparse.values, x -> x[1] + H3C.phi * x[2]);
        Same(found{rows + 1}, plain{rows + 1}{columns + 1});
        base := H3C.Base(at, claim, rows, columns);
        Same(ForAll(Flat(sparse.values), a -> IsInt(a) and AbsInt(a) < base), true);
      od;
    od;
  od;
end);

Check("batches hold every column once", function()
  local count;
  for count in [1, 256, 257, 1000] do
    Same(Concatenation(H3C.Batches([1 .. count])), [1 .. count]);
    Same(Maximum(List(H3C.Batches([1 .. count]), Length)) <= 256, true);
  od;
end);

Check("the bounds of mode full are above both embeddings of a number, and close", function()
  local a, b, bounds, sizes;
  for a in [-1000, -89, -1, 0, 1, 34, 55] do
    for b in [-55, -34, -1, 0, 1, 55, 1000] do
      bounds := List(H3C.bounds.factor(a, b){[1, 4]}, Float);
      sizes := List([1., -1.], sign -> AbsoluteValue(a + b * (1. + sign * Sqrt(5.)) / 2));
      Same(ListN(sizes, bounds, {size, bound} -> size <= bound and bound <= size + 2.), [true, true]);
    od;
  od;
end);

Check("random integers have 42 bits, and repeat only with their seed and purpose", function()
  local seed, integers;
  for seed in [fail, 1] do
    integers := H3C.RandomIntegers(10000, seed, ["job 1"]) - 1;
    Same(Set(integers, x -> QuoInt(x, 2^34)), [0 .. 255]);
    Same(Set(integers, x -> x mod 256), [0 .. 255]);
    Same(integers + 1 = H3C.RandomIntegers(10000, seed, ["job 1"]), seed <> fail);
    Same(integers + 1 = H3C.RandomIntegers(10000, seed, ["job 2"]), false);
  od;
end);

Check("random integers do not depend on how line ends are read", function()
  local Bits;
  Bits := ending -> H3C.RandomBits(InputTextString(Concatenation("\377\200\201", ending, "\202\203\204")));
  Same(Set(["\r\n", "\r", "\n"], Bits), [127 * 2^35 + 2^21 + 2 * 2^14 + 3 * 2^7 + 4]);
end);

Check("each round of freivalds has a point of its own", function()
  local jobs;
  jobs := H3C.modes.freivalds.Jobs(H3C.Claim(H3C.Parse(Bytes("b3.txt"))), rec(rounds := 3, seed := fail));
  Same(List(Collected(List(jobs, job -> job.point)), point -> point[2]), Length(jobs) / 3 * [1, 1, 1]);
end);
