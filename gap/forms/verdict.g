# From lines to records, and to the verdict.

# Adds one record. Returns true, or the fault.
H3F.AddRecord := function(file, line, fields)
  local kind, Word, Numbers, numbers, record;
  kind := Remove(fields, 1);
  Word := text -> List(text, c -> Position("stuvwxyz"{[1 .. Length(file.pairs)]}, c));
  Numbers := fields -> List(fields, H3C.Integer);
  if kind = "cartan" then
    numbers := Numbers(fields);
    if fail in numbers or IsOddInt(Length(numbers)) or Length(file.pairs) = 8 then
      return "CARTAN needs a pair of integers for each entry of a row, and there are at most 8 rows";
    fi;
    Add(file.pairs, List([1 .. Length(numbers) / 2], i -> numbers{[2 * i - 1, 2 * i]}));
  elif kind = "good" and fields = [] then
    file.good := true;
  elif kind = "minor" and Length(fields) >= 2 then
    record := rec(line := line, word := Word(fields[1]), endpoint := Word(fields[2]),
                  paths := Numbers(fields{[3 .. Length(fields)]}));
    if fail in record.word or fail in record.endpoint
       or ForAny(record.paths, e -> e = fail or e < 0) then
      return "MINOR needs two words in the letters of the CARTAN rows above, and numbers of paths";
    fi;
    Add(file.minors, record);
  elif kind = "bad" and Length(fields) = 5 then
    numbers := Numbers(fields{[1, 2, 5]});
    record := rec(line := line, p := numbers[1], phi := numbers[2], defect := numbers[3],
                  chain := List(SplitString(fields[3], "", "."), Word), endpoint := Word(fields[4]));
    if not record.p in [2 .. H3F.limits.prime] then
      return H3C.Text(["BAD needs a prime up to the limit of ", H3F.limits.prime]);
    elif not (fields[2] = "-" or record.phi in [0 .. record.p - 1]) or record.defect = fail
         or record.chain = [] or fail in Concatenation(record.chain) or fail in record.endpoint then
      return "after its prime, BAD needs a residue or -, a chain, a word and a defect";
    fi;
    Add(file.witnesses, record);
  elif kind in ["good", "minor", "bad"] then
    return H3C.Text(["the wrong count of fields for ", UppercaseString(kind)]);
  else
    return H3C.Text(["unknown record '", H3C.Short(UppercaseString(kind)), "'"]);
  fi;
  return true;
end;

# The records of a file with its group, or the fault.
H3F.Read := function(path)
  local text, file, result;
  text := H3C.ReadFile(path);
  if IsString(text) then return text; fi;
  text := H3C.PlainText(text.bytes);
  if text = fail then return "broken UTF-16"; fi;
  file := rec(pairs := [], good := false, minors := [], witnesses := []);
  result := H3C.EachLine(text, {line, fields} -> H3F.AddRecord(file, line, fields));
  if result <> true then return result; fi;
  if file.pairs = [] or not H3F.IsCartan(file.pairs) then
    return "the CARTAN records are not a Cartan matrix with the bonds of the finite types";
  elif file.good = (file.witnesses <> []) or (file.minors <> [] and not file.good) then
    return "there must be either GOOD with its MINOR records, or BAD records";
  fi;
  file.W := H3F.Group(file.pairs);
  if file.W = fail or (file.good and Length(file.W.elements) > H3F.limits.hecke) then
    return H3C.Text(["the group has more than the limit of ", H3F.limits.hecke,
                     " elements for GOOD, or ", H3F.limits.elements, " for BAD"]);
  fi;
  return file;
end;

# The matrix as `--cartan` takes it. Its only entry that is not an integer can be -phi.
H3F.Name := function(pairs)
  local Entry, Bracket;
  Entry := function(x) if x[2] = 0 then return String(x[1]); fi; return "-phi"; end;
  Bracket := parts -> Concatenation("[", JoinStringsWithSeparator(parts, ","), "]");
  return Bracket(List(pairs, row -> Bracket(List(row, Entry))));
end;

# Returns a record with the exit `status` of gap/forms/verify and its `verdict`, which for status 2
# is the fault. An optional function hears of each witness that holds.
H3F.Verify := function(path, progress...)
  local file, Rejected, result, primes, witness;
  file := H3F.Read(path);
  if IsString(file) then return rec(status := 2, verdict := file); fi;
  Rejected := cause -> rec(status := 1, verdict := Concatenation("REJECTED: ", cause));
  if file.good then
    result := H3F.CheckGood(file.W, file.minors);
    if result <> true then return Rejected(result); fi;
    return rec(status := 0, verdict := H3C.Text(["VERIFIED ", H3F.Name(file.pairs),
               " has no bad prime: ", Length(file.minors), " unit minor(s)"]));
  fi;
  primes := [];
  for witness in file.witnesses do
    result := H3F.CheckWitness(file.W, witness);
    if result <> true then return Rejected(H3C.AtLine(witness, [result])); fi;
    Add(primes, String(witness.p));
    if witness.phi <> fail then
      primes[Length(primes)] := H3C.Text([witness.p, " (phi = ", witness.phi, ")"]);
    fi;
    Perform(progress, function(Tell) Tell(H3C.AtLine(witness, [Last(primes), " is bad"])); end);
  od;
  return rec(status := 0, verdict := H3C.Text(["VERIFIED ", H3F.Name(file.pairs),
             " has the bad primes ", JoinStringsWithSeparator(primes, ", ")]));
end;
