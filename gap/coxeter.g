# Step 1. The Coxeter group of a system, with only the elements that are asked for, and its words.
#
# An element is a number, and 1 is the identity. A subexpression is a mask whose lowest bit belongs
# to the first letter; a table of subexpressions holds the mask e at position e + 1.

H3C.NewWord := letters -> rec(letters := letters, longer := [], steps := []);

# The group of a system, or fail if its reflections break the Coxeter relations.
#   heights[w][s]  the root w(alpha_s) at the point (1, 1, ...): negative if s is a descent of w
#   last[w]        the least descent s of w, and shorter[w] is ws
#   times[w][s]    the element ws, once it has been asked for
H3C.Group := function(system)
  local one, reflections, s, t;
  one := IdentityMat(system.rank);
  reflections := List([1 .. system.rank],
    s -> List([1 .. system.rank], t -> one[t] - system.cartan[s][t] * one[s]));
  for s in [1 .. system.rank] do
    for t in Filtered([1 .. s], t -> system.m[s][t] <> infinity) do
      if First([1 .. 6], m -> (reflections[s] * reflections[t])^m = one) <> system.m[s][t] then
        return fail;
      fi;
    od;
  od;
  return rec(name := system.name, rank := system.rank, cartan := system.cartan, m := system.m,
             heights := [Sum(one)], length := [0], last := [], shorter := [], times := [[]],
             fixed := [[]], empty := H3C.NewWord([]), generators := []);
end;

# The element with these heights. It is found from the shorter one that its least descent leads to.
H3C.Element := function(W, heights)
  local s, v;
  s := PositionProperty(heights, H3C.IsNegative);
  if s = fail then return 1; fi;
  v := H3C.Element(W, H3C.Reflect(W.cartan, heights, s));
  if not IsBound(W.times[v][s]) then
    Add(W.heights, heights);
    W.times[v][s] := Length(W.heights);
    Add(W.length, W.length[v] + 1);
    Add(W.times, []);
    W.last[Length(W.heights)] := s;
    W.shorter[Length(W.heights)] := v;
  fi;
  return W.times[v][s];
end;

H3C.Times := function(W, w, s)
  if not IsBound(W.times[w][s]) then
    W.times[w][s] := H3C.Element(W, H3C.Reflect(W.cartan, W.heights[w], s));
  fi;
  return W.times[w][s];
end;

H3C.IsDescent := {W, w, s} -> H3C.IsNegative(W.heights[w][s]);

H3C.Product := function(W, letters)
  local w, s;
  w := 1;
  for s in letters do w := H3C.Times(W, w, s); od;
  return w;
end;

# The fixed word of w: its least reduced word.
H3C.FixedWord := function(W, w)
  if not IsBound(W.fixed[w]) then
    W.fixed[w] := Minimum(List(PositionsProperty(W.heights[w], H3C.IsNegative),
                               s -> Concatenation(H3C.FixedWord(W, H3C.Times(W, w, s)), [s])));
  fi;
  return W.fixed[w];
end;

# The endpoint and the defect (U0 steps less D0 steps) of every subexpression.
H3C.Subexpressions := function(W, letters)
  local ends, defects, s, moved;
  ends := [1];
  defects := [0];
  for s in letters do
    moved := List(ends, w -> H3C.Times(W, w, s));
    defects := Concatenation(defects + W.length{moved} - W.length{ends}, defects);
    Append(ends, moved);
  od;
  return rec(letters := letters, ends := ends, defects := defects);
end;

# The one record of a word, in which what is computed about it is kept.
H3C.Word := function(W, letters)
  local word, s;
  word := W.empty;
  for s in letters do
    if not IsBound(word.longer[s]) then
      word.longer[s] := H3C.NewWord(Concatenation(word.letters, [s]));
    fi;
    word := word.longer[s];
  od;
  return word;
end;

# For each mask, the endpoint of its first bits on a word. Only 12 letters are tabulated.
H3C.Endpoints := function(W, word, masks)
  local k, table, low, ends, i;
  k := Length(word.letters);
  if k <= 12 then
    if not IsBound(word.ends) then word.ends := H3C.Subexpressions(W, word.letters).ends; fi;
    table := word.ends;
    low := 2^k;
    ends := [];
    for i in [1 .. Length(masks)] do ends[i] := table[masks[i] mod low + 1]; od;
    return ends;
  fi;
  ends := H3C.Endpoints(W, H3C.Word(W, word.letters{[1 .. k - 1]}), masks);
  for i in [1 .. Length(masks)] do
    if masks[i] mod 2^k >= 2^(k - 1) then ends[i] := H3C.Times(W, ends[i], word.letters[k]); fi;
  od;
  return ends;
end;
