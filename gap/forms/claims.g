# The two claims. Each check returns true, or why the certificate is no proof.

# In the block of defect 0 of w at z, the minor has this size and a unit as its determinant.
H3F.CheckMinor := function(W, minor, size)
  local links, z, paths, places, at, form;
  links := H3F.WordLinks(W, minor.word);
  z := H3F.Times(W, 1, minor.endpoint);
  paths := H3F.Paths(W, links, z);
  if paths = fail then return "there are too many paths"; fi;
  places := minor.paths + 1;
  if Length(places) <> 2 * size then return H3C.Text(["the minor must have the size ", size]); fi;
  if not ForAll(places, e -> e <= Length(paths) and paths[e].defect = 0) then
    return "not every number is that of a path of defect 0";
  fi;
  at := H3F.Realization(W, CF(5), H3F.phi, List(W.letters, r -> 1));
  form := H3F.Form(at, links, paths, z, places{[1 .. size]}, places{[size + 1 .. 2 * size]});
  if not H3F.IsUnit(DeterminantMat(form)) then return "the determinant is not a unit"; fi;
  return true;
end;

# No bad prime. A block matters if b_z occurs in b_wr b_r for every descent r of w, on either side.
# Each such block needs a minor as large as the multiplicity of b_z in the product along a word.
H3F.CheckGood := function(W, minors)
  local b, occurs, w, z, minor, h, r, result;
  b := H3F.KazhdanLusztig(W);
  occurs := List(W.elements, w -> List(H3F.Descents(W, w),
    r -> H3F.Multiplicities(W, b, H3F.TimesB(W, b[W.times[w][r]], r))));
  minors := ShallowCopy(minors);
  for w in W.elements do
    for z in [1 .. w - 1] do
      if ForAll(occurs[w], n -> n[z] > 0)
         and ForAll(occurs[H3F.Inverse(W, w)], n -> n[H3F.Inverse(W, z)] > 0) then
        minor := First(minors, minor -> minor.word = W.word[w] and minor.endpoint = W.word[z]);
        if minor = fail then
          return H3C.Text(["no minor for ", H3F.Spell(W.word[w]), " at ", H3F.Spell(W.word[z])]);
        fi;
        Remove(minors, Position(minors, minor));
        h := b[1];
        for r in minor.word do h := H3F.TimesB(W, h, r); od;
        result := H3F.CheckMinor(W, minor, H3F.Multiplicities(W, b, h)[z]);
        if result <> true then return H3C.AtLine(minor, [result]); fi;
      fi;
    od;
  od;
  if minors <> [] then return H3C.AtLine(minors[1], ["no block needs this minor"]); fi;
  return true;
end;

# The realization over a field of characteristic p, with this residue of phi, or with any if that is
# fail. The field grows until it has a point on no root hyperplane. Which point does not matter.
H3F.Modulo := function(W, p, residue)
  local field, roots, trial, at;
  field := GF(p);
  while true do
    roots := RootsOfUPol(field, UnivariatePolynomial(GF(p), [-1, -1, 1] * One(field)));
    roots := Filtered(roots, phi -> residue = fail or phi = residue * One(field));
    for trial in [1 .. 100 * SignInt(Length(roots))] do
      at := H3F.Realization(W, field, roots[1], List(W.letters, r -> Random(field)));
      if at <> fail then return at; fi;
    od;
    field := GF(p, DegreeOverPrimeField(field) + 1);
  od;
end;

# A bad prime. The rank of the block is lower there than at another prime, and so than in
# characteristic 0.
H3F.CheckWitness := function(W, witness)
  local p, phi, links, z, paths, sides, Rank, rank;
  p := witness.p;
  phi := witness.phi;
  if not IsPrimeInt(p) then return H3C.Text([p, " is not a prime"]); fi;
  if phi <> fail and (phi ^ 2 - phi - 1) mod p <> 0 then
    return H3C.Text([phi, " is not a residue of phi"]);
  elif phi = fail and not p mod 5 in [2, 3] and ForAny(Concatenation(W.pairs), x -> x[2] <> 0) then
    return "the residue of phi is missing";
  fi;
  links := H3F.ChainLinks(W, witness.chain);
  if links = fail then return "this is not a chain"; fi;
  z := H3F.Times(W, 1, witness.endpoint);
  if not IsSubset(H3F.Descents(W, z), Last(links).after) then
    return "the endpoint lacks a descent of the chain";
  fi;
  paths := H3F.Paths(W, links, z);
  if paths = fail then return "there are too many paths"; fi;
  sides := List([1, -1], sign -> PositionsProperty(paths, e -> e.defect = sign * witness.defect));
  if [] in sides then return "the block is empty"; fi;
  Rank := {p, phi} -> RankMat(H3F.Form(H3F.Modulo(W, p, phi), links, paths, z, sides[1], sides[2]));
  rank := Rank(p, phi);
  if ForAny([251, 241, 239], other -> Rank(other, fail) > rank) then return true; fi;
  return H3C.Text(["the rank is ", rank, ", and no higher at the primes that it was compared with"]);
end;
