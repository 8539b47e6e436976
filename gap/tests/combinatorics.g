# The group, the rex graph and the admissible pairs, against known numbers.

# Steps 1 to 3 for an H3 relation of tests/relations.
RelationClaim := function(name)
  local certificate, claim;
  certificate := H3C.ReadCertificate(Concatenation(here, "../../tests/relations/", name));
  claim := rec(W := H3C.Group(certificate.type));
  Same(H3C.CheckWords(claim, certificate), true);
  Same(H3C.CheckRecords(claim, certificate), true);
  return claim;
end;

# The admissible pairs [e, f, degree] of a block, straight from the definition.
AdmissiblePairs := {claim, block} -> ListX(block.columns, block.rows,
  {e, f} -> claim.source.defects[e + 1] + claim.target.defects[f + 1] <= 0,
  {e, f} -> [e, f, -(claim.source.defects[e + 1] + claim.target.defects[f + 1]) / 2]);

Check("the groups have their orders and longest lengths", function()
  Same(List(List(H3C.types, H3C.Group), W -> [Length(W.word), W.length[W.w0]]),
       [[120, 15], [24, 6], [48, 9], [8, 3], [12, 4], [16, 5], [20, 6], [24, 7]]);
end);

Check("a Cartan matrix that breaks the Coxeter relations fails step 1", function()
  Same(H3C.Claim(rec(type := H3C.Type("wrong", 5, -2, -1, 3, -1))).step, 1);
end);

Check("the Bruhat order of A3 has 213 pairs, and w0 of H3 has 286 reduced words and 640 moves", function()
  local W, words, word;
  Same(Sum(H3C.Group(H3C.types[2]).below, Length), 213);
  W := H3C.Group(H3C.types[1]);
  words := [W.word[W.w0]];
  for word in words do
    Append(words, Filtered(List(H3C.Moves(W, word), move -> move.result), new -> not new in words));
  od;
  Same([Length(words), Sum(words, word -> Length(H3C.Moves(W, word))) / 2], [286, 640]);
  Same(Minimum(words), W.word[W.w0]);
end);

Check("the relations of tests/relations make one turn", function()
  local name;
  for name in ["a3.txt", "a3-other-start.txt", "b3.txt", "h3-paper.txt", "h3-coxeter.txt", "h3-term-free.txt"] do
    Same(RelationClaim(name).turns, 1);
  od;
end);

Check("exact reaches each of the 78,417 admissible entries of H3 at points of full rank", function()
  local claim, points, jobs, count, layer, i, own, pair, reached, ranks;
  claim := RelationClaim("h3-paper.txt");
  # 1 + a, 1 + b on a grid, after points on one line that must not all be chosen
  points := Concatenation(List([1 .. 5], a -> [a, a, a]), ListX([1 .. 5], [1 .. 5], {a, b} -> [1, a, b]));
  Same(H3C.CheckRanks(claim, rec(points := ListX([1 .. 11], points, {l, p} -> rec(layer := l, point := p)))), true);
  Same(List(claim.layers, layer -> Length(Last(layer.determining))), [1, 3, 6, 10, 15, 10, 6, 6, 3, 3, 1, 1]);
  jobs := H3C.Jobs(claim, "exact");
  count := 0;
  ranks := rec();
  for layer in claim.layers do
    own := Filtered(jobs, job -> job.blocks[1].layer = layer.length);
    for i in [1 .. Length(layer.blocks)] do
      for pair in AdmissiblePairs(claim, layer.blocks[i]) do
        reached := Filtered(own, job -> job.flipped and pair[2] in job.columns[i]
                                        or not job.flipped and pair[1] in job.columns[i]);
        reached := Set(reached, job -> job.point);
        Same(H3C.Remember(ranks, [pair[3], reached], function()
               local monomials;
               monomials := Filtered(Tuples([0 .. pair[3]], 3), x -> Sum(x) = pair[3]);
               return RankMat(List(reached, p -> List(monomials, x -> H3C.Monomial(p, x))));
             end), Binomial(pair[3] + 2, 2));
        count := count + 1;
      od;
    od;
  od;
  Same(count, 78417);
end);
