# From lines to a certificate. Only the form is judged here, and a fault is returned as a string.

# For each kind of record, how many fields of text come before its integers.
H3C.texts := rec(type := 1, cartan := 1, source := 1, target := 1, leaves := 1, move := 2,
                 morphism := 0, slice := 2, sum := 0, plus := 0, ("end") := 0, denominator := 0,
                 point := 0, c := 0);

# A line as a record with `kind`, `texts` and `numbers`; or the fault.
H3C.Record := function(line, fields)
  local kind, last, numbers;
  kind := fields[1];
  if Length(kind) > 11 or not IsBound(H3C.texts.(kind)) then
    return H3C.Text(["unknown record '", H3C.Short(UppercaseString(kind)), "'"]);
  elif kind = "source" or kind = "target" then
    fields := [kind, Concatenation(fields{[2 .. Length(fields)]})];
  fi;
  last := Minimum(1 + H3C.texts.(kind), Length(fields));
  if kind = "slice" and last > 1 and fields[2] = "box" then last := 2; fi;
  numbers := List(fields{[last + 1 .. Length(fields)]}, H3C.Integer);
  if fail in numbers then
    return H3C.Text(["'", H3C.Short(fields[last + Position(numbers, fail)]),
                     "' is not an integer of at most ", H3C.limits.digits, " digits"]);
  fi;
  return rec(line := line, kind := kind, texts := fields{[2 .. last]}, numbers := numbers);
end;

H3C.CountFault := function(r, count)
  if Length(r.texts) + Length(r.numbers) = count then return fail; fi;
  return H3C.Text([UppercaseString(r.kind), " takes ", count, " field(s), not ",
                   Length(r.texts) + Length(r.numbers)]);
end;

# The system of the TYPE record, or of the CARTAN records, or H3.
H3C.ReadSystem := function(records)
  local rows, cartan, r, fault, s, system;
  rows := Filtered(records, r -> r.kind = "type" or r.kind = "cartan");
  if rows = [] then return H3C.NamedSystem("h3"); fi;
  if Length(rows) > 1 and ForAny(rows, r -> r.kind = "type") then
    return H3C.AtLine(Last(rows), ["a second TYPE record, or TYPE together with CARTAN"]);
  fi;
  cartan := [];
  for r in rows do
    if r.kind = "type" then
      fault := H3C.CountFault(r, 1);
    else
      fault := H3C.CountFault(r, 1 + 2 * Length(rows));
      s := Position(List(H3C.alphabet, c -> [[c]]), r.texts);
      if s = fail or s > Length(rows) or IsBound(cartan[s]) then
        fault := "the rows of CARTAN must be s, t, ... up to the last letter, each once";
      elif fault = fail then
        cartan[s] := List([1 .. Length(rows)], t -> r.numbers{[2 * t - 1, 2 * t]} * [1, H3C.phi]);
      fi;
    fi;
    if fault <> fail then return H3C.AtLine(r, [fault]); fi;
  od;
  if cartan = [] then
    system := H3C.NamedSystem(rows[1].texts[1]);
  else
    system := H3C.System("CARTAN", cartan);
  fi;
  if IsString(system) then return H3C.AtLine(Last(rows), [system]); fi;
  return system;
end;

# The term (m + n phi) alpha_s^a alpha_t^b ..., from the numbers a b ... m n.
H3C.Term := numbers -> rec(exponents := numbers{[1 .. Length(numbers) - 2]},
                           m := numbers[Length(numbers) - 1], n := numbers[Length(numbers)]);

# Sets r.letters from a field of `count` different letters, or from any word if count is 0.
H3C.ReadLetters := function(certificate, r, field, count)
  local alphabet;
  alphabet := H3C.alphabet{[1 .. certificate.system.rank]};
  r.letters := List(field, c -> Position(alphabet, c));
  if count = 0 and field = "1" then
    r.letters := [];
  elif field = "" or fail in r.letters
       or count > 0 and (Length(field) <> count or not IsDuplicateFree(r.letters)) then
    return H3C.Text(["'", H3C.Short(field), "' is not ", ["a word in the letters", "one letter of",
                     "two different letters of"][count + 1], " ", alphabet]);
  fi;
  return true;
end;

H3C.ReadBox := function(certificate, r)
  local size, term;
  size := certificate.system.rank + 2;
  if Length(r.numbers) <= 1 or Length(r.numbers) mod size <> 1 then
    return H3C.Text(["a box takes a position, and one or more terms of ", size, " numbers"]);
  fi;
  r.terms := List([2, 2 + size .. Length(r.numbers) - size + 1],
                  i -> H3C.Term(r.numbers{[i .. i + size - 1]}));
  r.letters := [];
  for term in r.terms do
    if Minimum(term.exponents) < 0 then return "a box has a negative exponent"; fi;
    if Sum(term.exponents) > H3C.limits.box then
      return H3C.Text(["a box has a degree above ", H3C.limits.box]);
    fi;
    UniteSet(r.letters, PositionsProperty(term.exponents, a -> a > 0));
  od;
  return true;
end;

# A SLICE, SUM, PLUS or END record. A composite is a list of SLICE and SUM records, and a SUM has
# composites as its `summands`. certificate.open holds the morphism, and the sums not yet closed.
H3C.AddToMorphism := function(certificate, r)
  local open, result;
  open := certificate.open;
  certificate.slices := certificate.slices + 1;
  if certificate.slices > H3C.limits.slices then
    return H3C.Text(["more than ", H3C.limits.slices, " SLICE, SUM, PLUS and END records"]);
  elif r.kind = "plus" or r.kind = "end" then
    if Length(open) = 1 then return H3C.Text([UppercaseString(r.kind), " without SUM"]); fi;
    if r.kind = "plus" then Add(Last(open).summands, []); else Remove(open); fi;
    return true;
  fi;
  Add(Last(Last(open).summands), r);
  if r.kind = "sum" then
    r.summands := [[]];
    Add(open, r);
    if Length(open) - 1 <= H3C.limits.nesting then return true; fi;
    return H3C.Text(["sums are nested more than ", H3C.limits.nesting, " deep"]);
  elif r.texts[1] = "box" then
    result := H3C.ReadBox(certificate, r);
  elif r.texts[1] = "braid" then
    result := H3C.ReadLetters(certificate, r, r.texts[2], 2);
  elif r.texts[1] in ["kill", "create", "merge", "split"] then
    result := H3C.ReadLetters(certificate, r, r.texts[2], 1);
  else
    return H3C.Text(["unknown generator '", H3C.Short(r.texts[1]), "'"]);
  fi;
  if result = true then UniteSet(certificate.variables, r.letters); fi;
  return result;
end;

# Adds one record to the certificate. Returns true, or the fault.
H3C.AddRecord := function(certificate, r)
  local kind, fault, term;
  kind := r.kind;
  if IsBound(certificate.counts.(kind)) and (kind <> "slice" or r.texts <> ["box"]) then
    fault := H3C.CountFault(r, certificate.counts.(kind));
    if fault <> fail then return fault; fi;
  fi;

  if kind = "c" then
    term := H3C.Term(r.numbers{[3 .. Length(r.numbers)]});
    Add(certificate.records, rec(line := r.line, e := r.numbers[1], f := r.numbers[2],
                                 exponents := term.exponents, m := term.m, n := term.n));
  elif kind = "point" then
    Add(certificate.points, rec(line := r.line, layer := r.numbers[1],
                                point := r.numbers{[2 .. Length(r.numbers)]}));
    if Length(certificate.points) > H3C.limits.points then
      return H3C.Text(["more than ", H3C.limits.points, " points"]);
    fi;
  elif kind = "move" then
    if certificate.general then return "MOVE together with MORPHISM"; fi;
    if not r.texts[1] in ["l", "r"] then
      return H3C.Text(["the side '", H3C.Short(r.texts[1]), "' is neither L nor R"]);
    elif Length(certificate.moves.(r.texts[1])) = H3C.limits.moves then
      return H3C.Text(["more than ", H3C.limits.moves, " moves in one path"]);
    fi;
    Add(certificate.moves.(r.texts[1]), r);
    return H3C.ReadLetters(certificate, r, r.texts[2], 2);
  elif kind in ["slice", "sum", "plus", "end", "denominator"] and not certificate.general then
    return H3C.Text([UppercaseString(kind), " without MORPHISM"]);
  elif kind in ["slice", "sum", "plus", "end"] then
    return H3C.AddToMorphism(certificate, r);
  elif kind in ["source", "target", "leaves", "morphism", "denominator"] then
    if IsBound(certificate.(kind)) then
      return H3C.Text(["a second ", UppercaseString(kind), " record"]);
    fi;
    certificate.(kind) := r;
    if kind = "leaves" then
      if not r.texts[1] in ["eager", "lazy"] then return "the leaves must be eager or lazy"; fi;
    elif kind = "morphism" or kind = "denominator" then
      if Last(r.numbers) <= 0 then return "a denominator must be positive"; fi;
      if kind = "morphism" and AbsInt(r.numbers[1]) > H3C.limits.degree then
        return H3C.Text(["the degree is beyond the limit of ", H3C.limits.degree]);
      fi;
    elif certificate.general and Length(r.texts[1]) > H3C.limits.boundary then
      return H3C.Text(["a word of more than ", H3C.limits.boundary, " letters"]);
    else
      return H3C.ReadLetters(certificate, r, r.texts[1], 0);
    fi;
  fi;
  return true;
end;

# The certificate in a string of bytes, or a fault. It is `general` if it has a MORPHISM record.
H3C.Parse := function(bytes)
  local text, records, result, system, certificate, r;
  if bytes = "" then return "the file is empty"; fi;
  if Length(bytes) > H3C.limits.bytes then return "the file is larger than 64 MiB"; fi;
  text := H3C.PlainText(bytes);
  if text = fail then return "the file has a UTF-16 byte-order mark, but is not valid UTF-16"; fi;
  records := [];
  result := H3C.EachLine(text, function(line, fields)
    Add(records, H3C.Record(line, fields));
    if IsRecord(Last(records)) then return true; fi;
    return Last(records);
  end);
  if result <> true then return result; fi;
  system := H3C.ReadSystem(records);
  if IsString(system) then return system; fi;

  certificate := rec(system := system, general := ForAny(records, r -> r.kind = "morphism"),
    moves := rec(l := [], r := []), open := [rec(summands := [[]])], slices := 0,
    variables := [], points := [], records := [],
    counts := rec(leaves := 1, move := 3, morphism := 2, slice := 3, sum := 0, plus := 0,
                  ("end") := 0, denominator := 1, point := system.rank + 1, c := system.rank + 4));
  for r in records do
    result := H3C.AddRecord(certificate, r);
    if result <> true then return H3C.AtLine(r, [result]); fi;
  od;
  if Length(certificate.open) > 1 then
    return H3C.AtLine(Last(certificate.open), ["SUM without END"]);
  elif not IsBound(certificate.source) then
    return "no SOURCE record";
  elif not IsBound(certificate.target) then
    return "no TARGET record";
  elif not (certificate.general or system.rank = 3 and H3C.IsFinite(system.cartan, [1 .. 3])) then
    return "paths need a finite system of rank three; any other needs a MORPHISM record";
  fi;
  certificate.composite := certificate.open[1].summands[1];
  certificate.lazy := IsBound(certificate.leaves) and certificate.leaves.texts = ["lazy"];
  UniteSet(certificate.variables, Union(certificate.source.letters, certificate.target.letters));
  return certificate;
end;

H3C.ReadCertificate := function(path)
  local file;
  file := H3C.ReadFile(path);
  if IsString(file) then return file; fi;
  return H3C.Parse(file.bytes);
end;
