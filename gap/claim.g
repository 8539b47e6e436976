# Steps 2 to 5: everything that a certificate must satisfy before its identity is evaluated.
# Each step adds to the record `claim`, and returns true or the cause of the rejection.

# Step 2. The words are reduced words of w0, and both paths lead from one to the other.
H3C.CheckWords := function(claim, certificate)
  local W, name, word, side, path, entry, move, turns;
  W := claim.W;
  for name in ["source", "target"] do
    word := certificate.(name);
    if Length(word) <> W.length[W.w0] or Last(H3C.Endpoints(W, word)) <> W.w0 then
      return H3C.Text([UppercaseString(name), " ", H3C.Short(H3C.Spell(word)), " is not a reduced ",
                       "word of w0, which has length ", W.length[W.w0], " in ", W.name]);
    fi;
    claim.(name) := rec(word := word, ends := H3C.Endpoints(W, word),
                        defects := H3C.Defects(W, word));
  od;

  turns := rec(l := 0, r := 0);
  for side in ["l", "r"] do
    word := certificate.source;
    path := [];
    for entry in certificate.moves.(side) do
      move := H3C.Move(W, word, entry.position);
      if move = fail or Set(move.source) <> entry.pair then
        return H3C.Text(["line ", entry.line, ": no ", H3C.Spell(entry.pair),
                         " move applies at position ", H3C.Short(entry.position),
                         " of ", H3C.Spell(word)]);
      fi;
      Add(path, H3C.Slice(W, move.left, move.source, move.target));
      word := move.result;
      # One turn of the cycle sweeps each face of the permutohedron once. We count at the face
      # <s, t>: +1 for a move from st... to ts... at position 1, and -1 for its inverse.
      if entry.position = 1 and entry.pair = [1, 2] then
        turns.(side) := turns.(side) + move.target[1] - move.source[1];
      fi;
    od;
    if word <> certificate.target then
      return H3C.Text(["path ", UppercaseString(side), " ends at ", H3C.Spell(word),
                       ", not at TARGET"]);
    fi;
    claim.(side) := path;
  od;
  claim.turns := AbsInt(turns.l - turns.r);
  return true;
end;

# The blocks u that have an admissible pair: one with endpoint u and defect(e) + defect(f) <= 0.
# A block has its columns e, its rows f, and the highest degree -(defect(e) + defect(f)) / 2.
H3C.AdmissibleBlocks := function(claim)
  local blocks, u, columns, rows, least;
  blocks := [];
  for u in [1 .. claim.W.w0] do
    columns := Positions(claim.source.ends, u) - 1;
    rows := Positions(claim.target.ends, u) - 1;
    least := Minimum(claim.source.defects{columns + 1}) + Minimum(claim.target.defects{rows + 1});
    if least <= 0 then
      Add(blocks, rec(endpoint := u, layer := claim.W.length[u], columns := columns, rows := rows,
                      degree := -least / 2));
    fi;
  od;
  return blocks;
end;

# Step 3. Every record is an admissible coordinate (e, f, a, b, c).
H3C.CheckRecords := function(claim, certificate)
  local masks, r, fault, degree;
  masks := [0 .. Length(claim.source.ends) - 1];
  for r in certificate.records do
    fault := fail;
    if not (r.e in masks and r.f in masks) then
      fault := ["a mask must lie between 0 and ", Last(masks)];
    elif claim.source.ends[r.e + 1] <> claim.target.ends[r.f + 1] then
      fault := ["the two subexpressions have different endpoints"];
    else
      degree := -(claim.source.defects[r.e + 1] + claim.target.defects[r.f + 1]) / 2;
      if degree < 0 then
        fault := ["the double leaf has positive degree ", -2 * degree];
      elif Minimum(r.exponents) < 0 or Sum(r.exponents) <> degree then
        fault := ["the exponents must be nonnegative and add up to ", degree];
      fi;
    fi;
    if fault <> fail then
      return H3C.Text(["line ", r.line, ": the record C ", H3C.Short(r.e), " ", H3C.Short(r.f),
                       " is not admissible: ", H3C.Text(fault)]);
    fi;
  od;
  claim.records := certificate.records;
  claim.blocks := H3C.AdmissibleBlocks(claim);
  return true;
end;

# Step 4. No point lies on a root hyperplane.
H3C.CheckHyperplanes := function(claim, certificate)
  local p;
  for p in certificate.points do
    if not p.layer in claim.W.length then
      return H3C.Text(["line ", p.line, ": there is no layer ", H3C.Short(p.layer)]);
    elif ForAny(H3C.RootsAt(claim.W, p.point), roots -> 0 in roots) then
      return H3C.Text(["line ", p.line, ": the point lies on a root hyperplane"]);
    fi;
  od;
  return true;
end;

H3C.Monomial := {p, exponents} -> p[1]^exponents[1] * p[2]^exponents[2] * p[3]^exponents[3];

# Extends `chosen`, which is independent in degree d, from the candidates to a list of points
# whose matrix of monomials of degree d is square and invertible; or returns fail.
H3C.DeterminingPoints := function(chosen, candidates, d)
  local monomials, span, points, point, row;
  monomials := Filtered(Tuples([0 .. d], 3), exponents -> Sum(exponents) = d);
  span := MutableBasis(Rationals, [], 0 * [1 .. Length(monomials)]);
  points := [];
  for point in Concatenation(chosen, candidates) do
    row := List(monomials, exponents -> H3C.Monomial(point, exponents));
    if not IsContainedInSpan(span, row) then
      CloseMutableBasis(span, row);
      Add(points, point);
      if Length(points) = Length(monomials) then return points; fi;
    fi;
  od;
  return fail;
end;

# Step 5. The points of each layer determine the forms of every degree that occurs in it.
#   layer.points              its distinct points, small ones first because they are cheap
#   layer.determining[d + 1]  those among them that determine the forms of degree d
H3C.CheckRanks := function(claim, certificate)
  local length, layer, degree, d, chosen;
  claim.layers := [];
  for length in Set(claim.blocks, block -> block.layer) do
    layer := rec(length := length, blocks := Filtered(claim.blocks, block -> block.layer = length),
                 points := Set(Filtered(certificate.points, p -> p.layer = length), p -> p.point),
                 determining := []);
    if length = Maximum(claim.W.length) and layer.points = [] then
      layer.points := [[1, 1, 1]];  # w0 needs no listed point; a positive one is on no hyperplane
    fi;
    SortBy(layer.points, point -> [Sum(point, AbsInt), point]);
    degree := Maximum(List(layer.blocks, block -> block.degree));
    chosen := [];
    for d in [0 .. degree] do
      chosen := H3C.DeterminingPoints(chosen, layer.points, d);
      if chosen = fail then
        return H3C.Text(["layer ", length, ": its ", Length(layer.points),
                         " distinct point(s) do not determine a form of degree ", degree,
                         ", which takes ", Binomial(degree + 2, 2), " independent one(s)"]);
      fi;
      layer.determining[d + 1] := chosen;
    od;
    Add(claim.layers, layer);
  od;
  return true;
end;
