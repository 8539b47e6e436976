# Every mode rejects every forgery of a true B3 certificate. Bad words, moves, points and
# inadmissible records are among the files of tests/cases.

genuine := H3C.ReadCertificate(Case("b3.txt"));

Record := {e, f, exponents, m, n} -> rec(line := 0, e := e, f := f, exponents := exponents, m := m, n := n);

WithRecords := function(records)
  local forged;
  forged := ShallowCopy(genuine);
  forged.records := records;
  return forged;
end;

Adding := records -> WithRecords(Concatenation(genuine.records, records));

RejectedAt := function(step, forged)
  local mode, result;
  for mode in modes do
    result := H3C.Judge(forged, rec(mode := mode, progress := Ignore));
    Same([mode, result.status, result.verdict{[1 .. 18]}], [mode, 1, H3C.Text(["REJECTED at step ", step])]);
  od;
end;

Check("a change to any one of the admissible coordinates is rejected", function()
  local claim, changes, count, block, pair, exponents, change;
  claim := H3C.Claim(genuine);
  changes := [[1, 0], [0, 1], [2^64, 0], [-(2^61 - 1), 0], [Factorial(300), 0]];
  count := 0;
  for block in claim.blocks do
    for pair in AdmissiblePairs(claim, block) do
      for exponents in Filtered(Tuples([0 .. pair[3]], 3), x -> Sum(x) = pair[3]) do
        count := count + 1;
        change := changes[count mod Length(changes) + 1];
        RejectedAt(6, Adding([Record(pair[1], pair[2], exponents, change[1], change[2])]));
      od;
    od;
  od;
  Same(count, 48);
end);

Check("dropping any one record is rejected", function()
  local dropped;
  for dropped in genuine.records do
    RejectedAt(6, WithRecords(Filtered(genuine.records, r -> r <> dropped)));
  od;
end);

Check("a change by a form that vanishes at all listed points but one, or at all, is rejected", function()
  local points, two, form, forged;
  points := Filtered(genuine.points, p -> p.layer = 4);
  for two in Combinations(points, 2) do
    form := NullspaceIntMat(TransposedMat(List(two, p -> p.point)))[1];
    forged := Adding(List([1 .. 3], i -> Record(46, 15, IdentityMat(3)[i], form[i], 0)));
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
    Same(SortedList(numbers), [1 .. Length(H3C.Jobs(H3C.Claim(genuine), mode))]);
    statuses := List([1 .. 3], k -> H3C.Judge(Adding([Record(302, 143, [0, 0, 0], 1, 0)]),
                                              rec(mode := mode, share := [k, 3], progress := Ignore)).status);
    Same(Set(statuses), [0, 1]);
  od;
end);
