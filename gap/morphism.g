# Step 2. The left side of the identity as a diagram, from two paths or from slices.
#
# Here and in claim.g, a step adds to the record `claim` and returns true, or the cause of the
# rejection, or rec(limit := the limit that the certificate is past).

H3C.Constant := {W, c} ->
  rec(left := W.empty, terms := [rec(exponents := 0 * [1 .. W.rank], m := c, n := 0)]);

# Where a MOVE or SLICE record puts its generator or box in a word; or fail.
H3C.Fit := function(W, word, r)
  local move, s, shape;
  if r.kind = "move" or r.texts[1] = "braid" then
    move := H3C.Move(W, word, r.numbers[1]);
    if move = fail or Set(move.source) <> Set(r.letters) then return fail; fi;
    return move;
  elif r.texts[1] = "box" then
    return H3C.Place(word, r.numbers[1], [], []);
  fi;
  s := r.letters[1];
  shape := rec(kill := [[s], []], create := [[], [s]],
               merge := [[s, s], [s]], split := [[s], [s, s]]).(r.texts[1]);
  return H3C.Place(word, r.numbers[1], shape[1], shape[2]);
end;

# A list of MOVE, SLICE and SUM records, from a word on: its `diagram`, its `top` and its `degree`.
H3C.Walk := function(W, word, records)
  local diagram, degree, r, walks, summand, fit, name;
  diagram := [];
  degree := 0;
  for r in records do
    if r.kind = "sum" then
      walks := [];
      for summand in r.summands do
        Add(walks, H3C.Walk(W, word, summand));
        if IsString(Last(walks)) or IsBound(Last(walks).limit) then return Last(walks); fi;
        if Last(walks).top <> walks[1].top or Last(walks).degree <> walks[1].degree then
          return H3C.AtLine(r, ["the summands of this sum differ in target or in degree"]);
        fi;
      od;
      Add(diagram, rec(summands := List(walks, walk -> walk.diagram)));
      word := walks[1].top;
      degree := degree + walks[1].degree;
      continue;
    fi;

    fit := H3C.Fit(W, word, r);
    if fit = fail then
      name := JoinStringsWithSeparator(r.texts, " ");
      if r.kind = "move" then name := H3C.Text([H3C.Spell(Set(r.letters)), " move"]); fi;
      return H3C.AtLine(r, ["no ", name, " applies at position ", H3C.Short(r.numbers[1]),
                            " of ", H3C.Spell(word)]);
    elif IsBound(r.terms) then
      if Length(Set(r.terms, term -> Sum(term.exponents))) > 1 then
        return H3C.AtLine(r, ["the terms of the box differ in degree"]);
      fi;
      Add(diagram, rec(left := H3C.Word(W, fit.left), terms := r.terms));
      degree := degree + 2 * Sum(r.terms[1].exponents);
    else
      Add(diagram, H3C.Slice(W, fit.left, fit.source, fit.target));
      if r.texts[1] in ["kill", "create"] then degree := degree + 1; fi;
      if r.texts[1] in ["merge", "split"] then degree := degree - 1; fi;
    fi;
    word := fit.result;
    if Length(word) > H3C.limits.width then
      return rec(limit := H3C.AtLine(r, ["a word of more than ", H3C.limits.width, " letters"]));
    fi;
  od;
  return rec(diagram := diagram, top := word, degree := degree);
end;

# The words are reduced words of w0, and both paths lead from one to the other.
H3C.CheckPaths := function(claim, certificate)
  local W, w0, name, word, paths, walk, Turns;
  W := claim.W;
  w0 := H3C.Element(W, -W.heights[1]);  # it sends the simple roots to their negatives
  for name in ["source", "target"] do
    word := certificate.(name).letters;
    if Length(word) <> W.length[w0] or H3C.Product(W, word) <> w0 then
      return H3C.Text([UppercaseString(name), " ", H3C.Short(H3C.Spell(word)), " is not a reduced ",
                       "word of w0, which has length ", W.length[w0], " in ", W.name]);
    fi;
  od;
  paths := [];
  for name in ["l", "r"] do
    walk := H3C.Walk(W, certificate.source.letters, certificate.moves.(name));
    if IsString(walk) then return walk; fi;
    if walk.top <> certificate.target.letters then
      return H3C.Text(["path ", UppercaseString(name), " ends at ", H3C.Spell(walk.top),
                       ", not at TARGET"]);
    fi;
    Add(paths, walk.diagram);
  od;

  # One turn of the cycle sweeps each face of the permutohedron once. We count at the face <s, t>:
  # +1 for a move from st... to ts... at position 1, and -1 for its inverse.
  Turns := path -> Sum(
    Filtered(path, slice -> slice.left.letters = [] and Set(slice.generator.source) = [1, 2]),
    slice -> slice.generator.target[1] - slice.generator.source[1]);
  claim.turns := AbsInt(Turns(paths[1]) - Turns(paths[2]));
  claim.diagram := [rec(summands := [paths[1], Concatenation([H3C.Constant(W, -1)], paths[2])])];
  claim.degree := 0;
  claim.scale := 1;
  return true;
end;

# Every slice applies, and the morphism has the stated target and degree.
H3C.CheckSlices := function(claim, certificate)
  local walk;
  walk := H3C.Walk(claim.W, certificate.source.letters, certificate.composite);
  if IsString(walk) or IsBound(walk.limit) then return walk; fi;
  claim.degree := certificate.morphism.numbers[1];
  if walk.top <> certificate.target.letters then
    return H3C.Text(["the morphism ends at ", H3C.Spell(walk.top), ", not at TARGET"]);
  elif walk.degree <> claim.degree then
    return H3C.Text(["the morphism has degree ", walk.degree, ", not ", claim.degree]);
  fi;
  claim.diagram := walk.diagram;
  claim.scale := certificate.morphism.numbers[2];
  if IsBound(certificate.denominator) then
    Add(claim.diagram, H3C.Constant(claim.W, certificate.denominator.numbers[1]));
  fi;
  return true;
end;

# The claim is then that `diagram` is `scale` times the sum of the records, with no denominator.
H3C.CheckMorphism := function(claim, certificate)
  if certificate.general then return H3C.CheckSlices(claim, certificate); fi;
  return H3C.CheckPaths(claim, certificate);
end;
