# Steps 3 to 5: what the records and the points must satisfy before the identity is evaluated.

# For a list of positive integers, the positions of each n in it, at position n.
H3C.Places := function(list)
  local places, i;
  places := [];
  for i in [1 .. Length(list)] do
    if not IsBound(places[list[i]]) then places[list[i]] := []; fi;
    Add(places[list[i]], i);
  od;
  return places;
end;

# The subexpressions of a word, and in `block[u]` those with the endpoint u.
H3C.Side := function(W, letters)
  local side;
  side := H3C.Subexpressions(W, letters);
  side.block := List(H3C.Places(side.ends), places -> places - 1);
  return side;
end;

# The number of monomials of degree d.
H3C.Dimension := {claim, d} -> Binomial(d + Length(claim.variables) - 1, d);

# The blocks u that have an admissible pair: one with endpoint u for which the degree
# d = (k - defect(e) - defect(f)) / 2 is at least 0. A block has the list of these `degrees`.
H3C.FindBlocks := function(claim, certificate)
  local u, degrees, x, y, d;
  claim.source := H3C.Side(claim.W, certificate.source.letters);
  claim.target := H3C.Side(claim.W, certificate.target.letters);
  claim.variables := certificate.variables;
  claim.blocks := [];
  claim.unknowns := 0;
  for u in Intersection(claim.source.ends, claim.target.ends) do
    degrees := [];
    for x in Collected(claim.source.defects{claim.source.block[u] + 1}) do
      for y in Collected(claim.target.defects{claim.target.block[u] + 1}) do
        d := (claim.degree - x[1] - y[1]) / 2;
        if d >= 0 then
          AddSet(degrees, d);
          claim.unknowns := claim.unknowns + x[2] * y[2] * H3C.Dimension(claim, d);
        fi;
      od;
    od;
    if degrees <> [] then
      Add(claim.blocks, rec(endpoint := u, layer := claim.W.length[u], degrees := degrees));
    fi;
  od;
  if claim.unknowns <= H3C.limits.unknowns then return true; fi;
  return rec(limit := H3C.Text([claim.unknowns, " unknowns, more than the limit of ",
                               H3C.limits.unknowns]));
end;

# Step 3. Every record is an admissible coordinate (e, f, a, b, ...).
H3C.CheckRecords := function(claim, certificate)
  local x, y, others, r, fault, degree;
  x := claim.source;
  y := claim.target;
  others := Difference([1 .. claim.W.rank], claim.variables);
  for r in certificate.records do
    fault := fail;
    if r.e < 0 or r.e >= Length(x.ends) then
      fault := ["a mask must lie between 0 and ", Length(x.ends) - 1];
    elif r.f < 0 or r.f >= Length(y.ends) then
      fault := ["a mask must lie between 0 and ", Length(y.ends) - 1];
    elif x.ends[r.e + 1] <> y.ends[r.f + 1] then
      fault := ["the two subexpressions have different endpoints"];
    else
      degree := x.defects[r.e + 1] + y.defects[r.f + 1];
      if degree > claim.degree and claim.degree = 0 then
        fault := ["the double leaf has positive degree ", degree];
      elif degree > claim.degree then
        fault := ["the double leaf has degree ", degree, ", more than ", claim.degree];
      elif ForAny(r.exponents, a -> a < 0) or degree + 2 * Sum(r.exponents) <> claim.degree then
        fault := ["the exponents must be nonnegative and add up to ", (claim.degree - degree) / 2];
      elif ForAny(others, s -> r.exponents[s] > 0) then
        fault := ["it has the root of a letter that is not in the words or the morphism"];
      fi;
    fi;
    if fault <> fail then
      return H3C.AtLine(r, ["the record C ", H3C.Short(r.e), " ", H3C.Short(r.f),
                            " is not admissible: ", H3C.Text(fault)]);
    fi;
  od;
  # Record i is the pair x.masks[i], y.masks[i], and its monomial is monomials[records[i].monomial].
  claim.records := certificate.records;
  claim.monomials := Set(claim.records, r -> r.exponents);
  for r in claim.records do r.monomial := PositionSorted(claim.monomials, r.exponents); od;
  x.masks := List(claim.records, r -> r.e);
  y.masks := List(claim.records, r -> r.f);
  return true;
end;

# Step 4. No point lies on the hyperplane of a root of the variables. A point is on one if its image
# in the dominant chamber is on a wall. A positive point is on none.
H3C.CheckHyperplanes := function(claim, certificate)
  local finite, top, p;
  top := Minimum(Length(claim.source.letters), Length(claim.target.letters));
  finite := H3C.IsFinite(claim.W.cartan, claim.variables);
  for p in certificate.points do
    if p.layer < 0 or p.layer > top then
      return H3C.AtLine(p, ["there is no layer ", H3C.Short(p.layer)]);
    elif not finite and Minimum(p.point{claim.variables}) <= 0 then
      return H3C.AtLine(p, ["the group is infinite, so the point must have positive coordinates"]);
    elif 0 in H3C.Dominant(claim.W.cartan, p.point, claim.variables) then
      return H3C.AtLine(p, ["the point lies on a root hyperplane"]);
    fi;
  od;
  return true;
end;

H3C.Monomial := {p, exponents} -> Product([1 .. Length(p)], s -> p[s]^exponents[s]);

# The exponents of the monomials of degree d in n > 0 variables.
H3C.Exponents := {n, d} -> OrderedPartitions(d + n, n) - 1;

# The first of the candidates that are independent in degree d, if they make the matrix of monomials
# square; or fail. Rows that are independent modulo a prime are independent, and quicker to find.
H3C.DeterminingPoints := function(claim, candidates, d)
  local count, monomials, field, span, points, point, row;
  count := H3C.Dimension(claim, d);
  if count > Length(candidates) then return fail; fi;
  if claim.variables = [] then return candidates{[1 .. count]}; fi;
  monomials := H3C.Exponents(Length(claim.variables), d);
  for field in [GF(251), Rationals] do
    span := MutableBasis(field, [], Zero(field) * [1 .. count]);
    points := [];
    for point in candidates do
      row := One(field) * point{claim.variables};
      row := ImmutableVector(field, List(monomials, exponents -> H3C.Monomial(row, exponents)));
      if not IsContainedInSpan(span, row) then
        CloseMutableBasis(span, row);
        Add(points, point);
        if Length(points) = count then return points; fi;
      fi;
    od;
  od;
  return fail;
end;

# Step 5. The points of each layer determine the forms of every degree that occurs in it.
#   layer.points              its distinct points, small ones first because they are cheap
#   layer.determining[d + 1]  those among them that determine the forms of degree d
H3C.CheckRanks := function(claim, certificate)
  local length, layer, d, chosen;
  claim.layers := [];
  for length in Set(claim.blocks, block -> block.layer) do
    layer := rec(length := length, blocks := Filtered(claim.blocks, block -> block.layer = length),
                 points := Set(Filtered(certificate.points, p -> p.layer = length), p -> p.point),
                 determining := []);
    layer.degrees := Union(List(layer.blocks, block -> block.degrees));
    if layer.points = [] and layer.degrees = [0]
       and length = Length(claim.source.letters) and length = Length(claim.target.letters) then
      layer.points := [claim.W.heights[1]];  # the top layer needs no listed point
    fi;
    SortBy(layer.points, point -> [Sum(point{claim.variables}, AbsInt), point]);
    chosen := [];
    for d in layer.degrees do
      chosen := DuplicateFreeList(Concatenation(chosen, layer.points));  # those for d - 1 first
      chosen := H3C.DeterminingPoints(claim, chosen, d);
      if chosen = fail then
        d := Last(layer.degrees);
        return H3C.Text(["layer ", length, ": its ", Length(layer.points),
                         " distinct point(s) do not determine a form of degree ", d,
                         ", which takes ", H3C.Dimension(claim, d), " independent one(s)"]);
      fi;
      layer.determining[d + 1] := chosen;
    od;
    Add(claim.layers, layer);
  od;
  return true;
end;
