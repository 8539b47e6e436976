# Step 1. The realization, and from it the Coxeter group, its length and its Bruhat order.
#
# The letters s, t, u are 1, 2, 3, and a word is a list of letters. An element is its number in
# breadth-first order, so 1 is the identity. A subexpression is a mask whose lowest bit belongs
# to the first letter; a table of subexpressions holds the mask e at position e + 1.

H3C.phi := (1 + Sqrt(5)) / 2;

# The Cartan matrix has <alpha_i^vee, alpha_j> in row i and column j. Always m_su = 2.
H3C.Type := function(name, m_st, a_st, a_ts, m_tu, a_tu)
  return rec(name := name,
             m      := [[1,    m_st, 2], [m_st, 1, m_tu], [2, m_tu, 1]],
             cartan := [[2,    a_st, 0], [a_ts, 2, a_tu], [0, a_tu, 2]]);
end;

H3C.types := [
  H3C.Type("H3",       5, -H3C.phi, -H3C.phi, 3, -1),
  H3C.Type("A3",       3, -1,       -1,       3, -1),
  H3C.Type("B3",       4, -2,       -1,       3, -1),
  H3C.Type("I2(2)xA1", 2,  0,        0,       2,  0),
  H3C.Type("I2(3)xA1", 3, -1,       -1,       2,  0),
  H3C.Type("I2(4)xA1", 4, -2,       -1,       2,  0),
  H3C.Type("I2(5)xA1", 5, -H3C.phi, -H3C.phi, 2,  0),
  H3C.Type("I2(6)xA1", 6, -3,       -1,       2,  0)];

H3C.Spell := function(word)
  if word = [] then return "id"; fi;
  return List(word, s -> "stu"[s]);
end;

# The value of compute(), computed once for each key.
H3C.Remember := function(memory, key, compute)
  local name;
  name := String(key);
  if not IsBound(memory.(name)) then memory.(name) := compute(); fi;
  return memory.(name);
end;

# The endpoint of every subexpression of a word.
H3C.Endpoints := {W, word} -> H3C.Remember(W.endpoints, word, function()
  local ends, s;
  ends := [1];
  for s in word do Append(ends, List(ends, w -> W.times[w][s])); od;
  return ends;
end);

H3C.IsDescent := {W, w, s} -> W.length[W.times[w][s]] < W.length[w];

# The defect of every subexpression of a word: its U0 steps less its D0 steps.
H3C.Defects := function(W, word)
  local defects, k, change;
  defects := [0];
  for k in [1 .. Length(word)] do
    change := List(H3C.Endpoints(W, word{[1 .. k - 1]}),
                   w -> W.length[W.times[w][word[k]]] - W.length[w]);
    defects := Concatenation(defects + change, defects);
  od;
  return defects;
end;

# The group of a type, or fail if its reflections break the Coxeter relations.
#   matrix[w][s]  the root w(alpha_s), in the basis of simple roots
#   times[w][s]   the element ws
#   word[w]       the fixed reduced word of w: the first that the search finds
#   below[w]      the elements <= w in the Bruhat order, by the subword property
H3C.Group := function(type)
  local reflections, W, w, s, product;
  reflections := List([1 .. 3], i -> List([1 .. 3],
    j -> IdentityMat(3)[j] - type.cartan[i][j] * IdentityMat(3)[i]));
  if List(reflections, a -> List(reflections, b -> Order(a * b))) <> type.m then return fail; fi;

  W := rec(name := type.name, m := type.m, matrix := [IdentityMat(3)], word := [[]], times := [],
           endpoints := rec(), distances := rec(), steps := rec(), generators := rec());
  w := 0;
  while w < Length(W.matrix) do
    w := w + 1;
    W.times[w] := [];
    for s in [1 .. 3] do
      product := reflections[s] * W.matrix[w];  # matrices act on rows, so this is ws
      if not product in W.matrix then
        Add(W.matrix, product);
        Add(W.word, Concatenation(W.word[w], [s]));
      fi;
      W.times[w][s] := Position(W.matrix, product);
    od;
  od;
  W.w0 := w;
  W.length := List(W.word, Length);
  W.below := List(W.word, word -> Set(H3C.Endpoints(W, word)));
  return W;
end;

# The value of the root w(alpha_s) at a point, as roots[w][s].
H3C.RootsAt := {W, point} -> List(W.matrix, matrix -> matrix * point);
