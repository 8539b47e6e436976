# The six steps in order, and the verdict.

# Steps 1 to 5. Returns the claim, or the `step` and `cause` of a rejection, or a `limit`.
H3C.Claim := function(certificate)
  local claim, check, result;
  claim := rec(W := H3C.Group(certificate.system));
  if claim.W = fail then return rec(step := 1, cause := "the Coxeter relations fail"); fi;
  claim.W.lazy := certificate.lazy;
  for check in [[2, H3C.CheckMorphism], [2, H3C.FindBlocks], [3, H3C.CheckRecords],
                [4, H3C.CheckHyperplanes], [5, H3C.CheckRanks]] do
    result := check[2](claim, certificate);
    if IsRecord(result) then return result; fi;
    if result <> true then return rec(step := check[1], cause := result); fi;
  od;
  return claim;
end;

# What a passed certificate says: "H3 word -> word, 1 turn, mode exact".
H3C.Statement := function(claim, options)
  local parts;
  parts := [claim.W.name, " ", H3C.Spell(claim.source.letters), " -> ",
            H3C.Spell(claim.target.letters), ", "];
  if not IsBound(claim.turns) then
    Append(parts, ["degree ", claim.degree]);
  elif claim.turns = 1 then
    Add(parts, "1 turn");
  else
    Append(parts, [claim.turns, " turns"]);
  fi;
  if claim.W.lazy then Add(parts, ", lazy leaves"); fi;
  Append(parts, [", mode ", options.mode]);
  if options.mode = "freivalds" then
    Append(parts, [", error at most 2^-", 32 * options.rounds]);
  fi;
  return H3C.Text(parts);
end;

H3C.Notes := function(claim, options)
  local notes;
  notes := [];
  if IsBound(claim.turns) and claim.turns = 0 then
    Add(notes, "note: the paths differ by 0 turns of the cycle: the statement is true but empty");
  elif IsBound(claim.turns) and claim.turns > 1 then
    Add(notes, H3C.Text(["note: the paths differ by ", claim.turns,
                         " turns of the cycle; a Zamolodchikov relation has 1"]));
  fi;
  if options.seed <> fail then
    Add(notes, "note: the error bound assumes a certificate made without knowing the seed");
  fi;
  return notes;
end;

# The options with their defaults, or the fault in them.
H3C.Options := function(given)
  local options, name;
  options := rec(mode := "exact", rounds := 1, seed := fail, share := [1, 1],
                 progress := function(line) Print(line, "\n"); end);
  for name in RecNames(given) do
    if not IsBound(options.(name)) then return H3C.Text(["unknown option ", name]); fi;
    options.(name) := given.(name);
  od;
  if not options.mode in RecNames(H3C.modes) then
    return "the mode must be exact, freivalds or full";
  elif not options.rounds in [1 .. H3C.limits.rounds] then
    return H3C.Text(["rounds must be a whole number from 1 to ", H3C.limits.rounds]);
  elif options.mode <> "freivalds" and (options.rounds <> 1 or options.seed <> fail) then
    return "rounds and seed belong to the mode freivalds";
  elif not (IsList(options.share) and Length(options.share) = 2 and ForAll(options.share, IsPosInt)
            and options.share[1] <= options.share[2]) then
    return "share must be [K, N] with 1 <= K <= N";
  fi;
  return options;
end;

# Judges the result of H3C.Parse or H3C.ReadCertificate. Returns a record with the exit `status`
# of gap/verify, its `verdict`, which for status 2 is the fault, and otherwise `notes`.
H3C.Judge := function(certificate, given)
  local options, Rejected, claim, jobs, result, prefix;
  options := H3C.Options(given);
  if IsString(options) then return rec(status := 2, verdict := options); fi;
  if IsString(certificate) then return rec(status := 2, verdict := certificate); fi;
  Rejected := function(step, cause)
    local notes;
    notes := [];
    if step >= 5 and not certificate.general and certificate.records = [] then
      Add(notes, Concatenation("hint: with no C record this is a relation file; to get its ",
                               "certificate, run `h3cert produce --relation FILE`"));
    fi;
    return rec(status := 1, verdict := H3C.Text(["REJECTED at step ", step, ": ", cause]),
               notes := notes);
  end;

  claim := H3C.Claim(certificate);
  if IsBound(claim.limit) then return rec(status := 2, verdict := claim.limit); fi;
  if IsBound(claim.cause) then return Rejected(claim.step, claim.cause); fi;
  jobs := H3C.modes.(options.mode).Jobs(claim, options);
  options.progress(H3C.Text(["steps 1 to 5 passed: ", Length(claim.records), " record(s), ",
    Length(claim.blocks), " admissible block(s), ", Length(jobs), " job(s)"]));
  result := H3C.CheckIdentity(claim, jobs, options);
  if result <> true then return Rejected(6, result); fi;

  prefix := "VERIFIED ";
  if options.share[2] > 1 then
    prefix := H3C.Text(["VERIFIED SHARE ", options.share[1], "/", options.share[2], " ONLY: "]);
  fi;
  return rec(status := 0, verdict := Concatenation(prefix, H3C.Statement(claim, options)),
             statement := H3C.Statement(claim, options), notes := H3C.Notes(claim, options));
end;

# H3C.Verify(path) or H3C.Verify(path, options).
H3C.Verify := {path, given...} ->
  H3C.Judge(H3C.ReadCertificate(path), First(Concatenation(given, [rec()])));
