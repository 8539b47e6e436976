# A finite Coxeter group, and its Hecke algebra.
#
# The letters s, t, ... are 1, 2, .... An element is its number in breadth-first order, so 1 is the
# identity and shorter elements come first.

H3F.phi := (1 + Sqrt(5)) / 2;

# The matrix of the m + n phi, from that of the pairs [m, n], for a phi in any field.
H3F.Cartan := {pairs, phi} -> List(pairs, row -> List(row, x -> x[1] * One(phi) + x[2] * phi));

# Whether the pairs give a Cartan matrix whose bonds have the orders 2 to 6, balanced where odd.
H3F.IsCartan := function(pairs)
  local cartan, bonds, rank;
  rank := Length(pairs);
  if not ForAll(pairs, row -> Length(row) = rank) then return false; fi;
  cartan := H3F.Cartan(pairs, H3F.phi);
  bonds := [[0, 0], [1, 1], [1, 2], [2, 1], [H3F.phi, H3F.phi], [1, 3], [3, 1]];
  return ForAll([1 .. rank], r -> cartan[r][r] = 2
                and ForAll([1 .. r - 1], x -> -[cartan[r][x], cartan[x][r]] in bonds));
end;

# The group, or fail if it is larger than the limit. An element w is known by the values of the
# roots w(alpha_r) at the point (1, ..., 1), which lies inside a chamber.
#   times[w][r]  the element wr
#   word[w]      the least reduced word of w
H3F.Group := function(pairs)
  local cartan, W, values, known, w, r, image, name;
  cartan := H3F.Cartan(pairs, H3F.phi);
  W := rec(pairs := pairs, letters := [1 .. Length(pairs)], times := [], word := [[]]);
  values := [List(W.letters, r -> 1)];
  known := rec((String(values[1])) := 1);
  w := 0;
  while w < Length(values) do
    w := w + 1;
    W.times[w] := [];
    for r in W.letters do
      image := values[w] - values[w][r] * cartan[r];
      name := String(image);
      if not IsBound(known.(name)) then
        if Length(values) = H3F.limits.elements or Length(W.word[w]) = 120 then return fail; fi;
        Add(values, image);
        Add(W.word, Concatenation(W.word[w], [r]));
        known.(name) := Length(values);
      fi;
      W.times[w][r] := known.(name);
    od;
  od;
  W.elements := [1 .. w];
  return W;
end;

H3F.Spell := word -> List(word, r -> "stuvwxyz"[r]);

H3F.Times := function(W, w, word)
  local r;
  for r in word do w := W.times[w][r]; od;
  return w;
end;

H3F.Inverse  := {W, w} -> H3F.Times(W, 1, Reversed(W.word[w]));
H3F.Descents := {W, w} -> Filtered(W.letters, r -> W.times[w][r] < w);

# The shortest element of w W_K for the test <, and the longest for >.
H3F.Extreme := function(W, w, K, Better)
  local r;
  r := First(K, r -> Better(W.times[w][r], w));
  if r = fail then return w; fi;
  return H3F.Extreme(W, W.times[w][r], K, Better);
end;
H3F.Bottom := {W, w, K} -> H3F.Extreme(W, w, K, {a, b} -> a < b);
H3F.Top    := {W, w, K} -> H3F.Extreme(W, w, K, {a, b} -> a > b);

# The Bruhat order. If wr < w, then x <= w just if min(x, xr) <= wr.
H3F.IsBelow := function(W, x, w)
  local r;
  for r in Reversed(W.word[w]) do x := Minimum(x, W.times[x][r]); od;
  return x = 1;
end;

# An element of the Hecke algebra is the list of its coefficients of the H_y.
H3F.v := Indeterminate(Rationals, "v");

H3F.ConstantTerm := function(polynomial)
  local parts;
  parts := CoefficientsOfLaurentPolynomial(polynomial);
  if 1 - parts[2] in [1 .. Length(parts[1])] then return parts[1][1 - parts[2]]; fi;
  return 0;
end;

# h b_r, where H_y b_r = H_yr + v H_y if yr > y, and H_yr + H_y / v if not.
H3F.TimesB := {W, h, r} -> List(W.elements,
  y -> h[W.times[y][r]] + h[y] * H3F.v ^ SignInt(W.times[y][r] - y));

# The Kazhdan-Lusztig basis: b_w is b_wr b_r, less the multiples of lower b_z that leave it no
# constant terms.
H3F.KazhdanLusztig := function(W)
  local b, w, r, z, mu;
  b := [List(W.elements, y -> Zero(H3F.v))];
  b[1][1] := One(H3F.v);
  for w in [2 .. Length(W.elements)] do
    r := Last(W.word[w]);
    b[w] := H3F.TimesB(W, b[W.times[w][r]], r);
    for z in [w - 1, w - 2 .. 1] do
      mu := H3F.ConstantTerm(b[w][z]);
      if mu <> 0 then b[w] := b[w] - mu * b[z]; fi;
    od;
  od;
  return b;
end;

# For each z, the constant term of the coefficient of b_z in h.
H3F.Multiplicities := function(W, b, h)
  local result, z;
  result := [];
  for z in Reversed(W.elements) do
    result[z] := H3F.ConstantTerm(h[z]);
    if not IsZero(h[z]) then h := h - h[z] * b[z]; fi;
  od;
  return result;
end;
