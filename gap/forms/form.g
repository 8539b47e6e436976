# The local intersection form of a chain, in the dual of the Newton basis. docs/bases.md defines it.

# The paths that end at z, in lexicographic order from the last link down; or fail if they are too
# many. At link i a path goes from the coset from[i] to to[i], that of from[i] r_j ... r_1 for
# j = point[i], and rises above the cosets in lower[i].
H3F.Paths := function(W, links, z)
  local paths, path, Descend;
  paths := [];
  path := rec(from := [], to := [], point := [], lower := []);
  Descend := function(i, x)
    local cosets, y;
    if i = 0 then Add(paths, StructuralCopy(path)); return; fi;
    cosets := List([0 .. Length(links[i].letters)], j ->
      H3F.Bottom(W, H3F.Times(W, x, Reversed(links[i].letters{[1 .. j]})), links[i].before));
    for y in Set(cosets) do
      if H3F.IsBelow(W, y, links[i].top) and Length(paths) <= H3F.limits.paths then
        path.from[i] := x;
        path.to[i] := y;
        path.point[i] := Position(cosets, y) - 1;
        path.lower[i] := Filtered(cosets, other -> other < y);
        Descend(i - 1, y);
      fi;
    od;
  end;
  Descend(Length(links), H3F.Bottom(W, z, Last(links).after));
  if Length(paths) > H3F.limits.paths then return fail; fi;
  for path in paths do
    path.defect := Sum(links, link -> Length(link.letters)) - Length(W.word[z])
                   - 2 * Sum(path.lower, Length);
  od;
  return paths;
end;

# The realization at a point over some field, or fail if a root vanishes there.
#   roots[w][r]    w(alpha_r)
#   heights[w][r]  omega_r - w(omega_r)
#   zeta[w]        the product of the roots of a reduced word of w
H3F.Realization := function(W, field, phi, point)
  local at, w, r, x;
  at := rec(field := field, cartan := H3F.Cartan(W.pairs, phi), roots := [point],
            heights := [0 * point], zeta := [One(phi)]);
  for w in [2 .. Length(W.elements)] do
    r := Last(W.word[w]);
    x := W.times[w][r];
    if IsZero(at.roots[x][r]) then return fail; fi;
    at.roots[w] := at.roots[x] - at.roots[x][r] * at.cartan[r];
    at.heights[w] := ShallowCopy(at.heights[x]);
    at.heights[w][r] := at.heights[x][r] + at.roots[x][r];
    at.zeta[w] := at.zeta[x] * at.roots[x][r];
  od;
  return at;
end;

# tau(g): the product of h(y) - h(the coset of g), over the links and their other cosets y.
H3F.Tangent := {at, links, g} -> Product([1 .. Length(links)], function(i)
  local terms, heights, own;
  terms := ListN(H3F.Steps(at.cartan, links[i].letters), at.roots[g.from[i]]{links[i].letters}, \*);
  heights := List([0 .. Length(terms)], j -> Sum(terms{[1 .. j]}, Zero(terms[1])));
  own := Remove(heights, g.point[i] + 1);
  return Product(heights - own);
end);

# The matrix of the N_e(g): the product of h(the coset of g) - h(y), over the links and the cosets y
# that e rises above. At the first link where e rises, its row is that of an earlier path, which
# rises one less there, times one more factor.
H3F.Newton := function(at, links, paths)
  local heights, rows, latest, e, i, y;
  heights := List([1 .. Length(links)],
                  i -> List(paths, g -> at.heights[g.to[i]][links[i].letters[1]]));
  rows := [List(paths, g -> at.zeta[1])];
  latest := List(links, link -> rows[1]);  # by link: the last row with no rise at an earlier one
  for e in paths{[2 .. Length(paths)]} do
    i := PositionProperty(e.lower, lower -> lower <> []);
    y := at.heights[Maximum(e.lower[i])][links[i].letters[1]];
    Add(rows, ImmutableVector(at.field, ListN(latest[i], heights[i] - y, \*)));
    latest{[1 .. i]} := List([1 .. i], j -> Last(rows));
  od;
  return rows;
end;

# The values of the dual functions N_e^vee, as columns, for the paths e at some places. The matrix
# N is upper triangular, so they come from back substitution.
H3F.Dual := function(at, N, places)
  local dual, g, unit;
  dual := NullMat(Length(N), Length(places), at.field);
  for g in Reversed([1 .. Length(N)]) do
    unit := List(places, function(e) if e = g then return One(at.field); fi; return Zero(at.field); end);
    dual[g] := ImmutableVector(at.field, (unit - N[g] * dual) / N[g][g]);
  od;
  return dual;
end;

# The form between two lists of paths, which are given by their places.
H3F.Form := function(at, links, paths, z, rows, columns)
  local N, left, right, weights;
  N := H3F.Newton(at, links, paths);
  left := H3F.Dual(at, N, rows);
  right := left;
  if columns <> rows then right := H3F.Dual(at, N, columns); fi;
  weights := List(paths, g -> H3F.Tangent(at, links, g) / at.zeta[z]);
  return TransposedMat(left) * ListN(weights, right, \*);
end;
