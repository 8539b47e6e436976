# Every mode rejects every forgery of some true certificates. Bad words, moves, points and
# inadmissible records are among the files of tests/cases.

genuine := H3C.ReadCertificate(Case("b3.txt"));

Record := {e, f, exponents, m, n} -> rec(line := 0, e := e, f := f, exponents := exponents, m := m, n := n);

WithRecords := function(certificate, records)
  local forged;
  forged := ShallowCopy(certificate);
  forged.records := records;
  return forged;
end;

Adding := {certificate, records} -> WithRecords(certificate, Concatenation(certificate.records, records));

RejectedAt := function(step, forged)
  local mode, result;
  for mode in modes do
    result := H3C.Judge(forged, rec(mode := mode, progress := Ignore));
    Same([mode, result.status, result.verdict{[1 .. 18]}], [mode, 1, H3C.Text(["REJECTED at step ", step])]);
  od;
end;

# Changes each admissible coordinate of a certificate in turn, and returns their number.
ForgeEach := function(certificate)
  local claim, changes, count, block, pair, monomial, exponents, change;
  claim := H3C.Claim(certificate);
  changes := [[1, 0], [0, 1], [2^64, 0], [-(2^61 - 1), 0], [Factorial(300), 0]];
  count := 0;
  for block in claim.blocks do
    for pair in AdmissiblePairs(claim, block) do
      for monomial in H3C.Exponents(Length(claim.variables), pair[3]) do
        count := count + 1;
        change := changes[count mod Length(changes) + 1];
        exponents := 0 * [1 .. claim.W.rank];
        exponents{claim.variables} := monomial;
        RejectedAt(6, Adding(certificate, [Record(pair[1], pair[2], exponents, change[1], change[2])]));
      od;
    od;
  od;
  return count;
end;

Check("a change to any one of the admissible coordinates is rejected", function()
  Same(ForgeEach(genuine), 48);
end);

Check("dropping any one record is rejected", function()
  local dropped;
  for dropped in genuine.records do
    RejectedAt(6, WithRecords(genuine, Filtered(genuine.records, r -> r <> dropped)));
  od;
end);

Check("a change by a form that vanishes at all listed points but one, or at all, is rejected", function()
  local points, two, form, forged;
  points := Filtered(genuine.points, p -> p.layer = 4);
  for two in Combinations(points, 2) do
    form := NullspaceIntMat(TransposedMat(List(two, p -> p.point)))[1];
    forged := Adding(genuine, List([1 .. 3], i -> Record(46, 15, IdentityMat(3)[i], form[i], 0)));
    RejectedAt(6, forged);
    forged.points := Concatenation(Filtered(genuine.points, p -> p.layer <> 4), two,
                                   [rec(layer := 4, point := two[1].point + two[2].point)]);
    RejectedAt(5, forged);
  od;
end);

Check("the shares run each job once, and one of them finds a fault of the lowest layer", function()
  local mode, numbers, Note, statuses;
  Note := function(line)
    if StartsWith(line, "job") then Add(numbers, Int(SplitString(line, " /")[2])); fi;
  end;
  for mode in modes do
    numbers := [];
    statuses := List([1 .. 3], k -> H3C.Judge(genuine, rec(mode := mode, share := [k, 3], progress := Note)).status);
    Same(statuses, [0, 0, 0]);
    Same(SortedList(numbers), [1 .. Length(H3C.modes.(mode).Jobs(H3C.Claim(genuine), H3C.Options(rec())))]);
    statuses := List([1 .. 3], k -> H3C.Judge(Adding(genuine, [Record(302, 143, [0, 0, 0], 1, 0)]),
                                              rec(mode := mode, share := [k, 3], progress := Ignore)).status);
    Same(Set(statuses), [0, 1]);
  od;
end);
