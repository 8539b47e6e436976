# Diagrams: generators, rex paths and light leaves, with the choices of the paper's Appendix B.
#
# A diagram is a list of slices, from bottom to top. A slice is a `generator`, or a box of `terms`,
# with the word `left` to its left; strands to its right change nothing. Or it is a sum of diagrams,
# its `summands`.

# A generator is known by its source and target: kill [s] -> [], create [] -> [s], merge
# [s, s] -> [s], split [s] -> [s, s], and the braid vertex [s, t, ...] -> [t, s, ...].
#   peers          the subexpressions of the source, in classes with one endpoint
#   images[e + 1]  the subexpressions of the target that have the endpoint of e
H3C.Generator := function(W, source, target)
  local g, below, above;
  for g in W.generators do
    if g.source = source and g.target = target then return g; fi;
  od;
  below := H3C.Subexpressions(W, source).ends;
  above := H3C.Subexpressions(W, target).ends;
  g := rec(source := source, target := target, number := Length(W.generators) + 1,
           peers := Set(below, w -> Positions(below, w) - 1),
           images := List(below, w -> Positions(above, w) - 1));
  Add(W.generators, g);
  return g;
end;

H3C.Slice := {W, left, source, target} ->
  rec(left := H3C.Word(W, left), generator := H3C.Generator(W, source, target));

# The diagram upside down.
H3C.Flip := {W, diagram} -> List(Reversed(diagram), function(slice)
  if IsBound(slice.terms) then
    return slice;
  elif IsBound(slice.summands) then
    return rec(summands := List(slice.summands, summand -> H3C.Flip(W, summand)));
  fi;
  return H3C.Slice(W, slice.left.letters, slice.generator.target, slice.generator.source);
end);

# A generator from strand i of a word on, with the word above as `result`; or fail if it misfits.
H3C.Place := function(word, i, source, target)
  local last;
  last := i + Length(source) - 1;
  if i < 1 or last > Length(word) or word{[i .. last]} <> source then return fail; fi;
  return rec(left := word{[1 .. i - 1]}, source := source, target := target, span := [i .. last],
             result := Concatenation(word{[1 .. i - 1]}, target, word{[last + 1 .. Length(word)]}));
end;

# The braid move from strand i of a word on, or fail if there is none.
H3C.Move := function(W, word, i)
  local s, t, m;
  if i < 1 or i >= Length(word) then return fail; fi;
  s := word[i];
  t := word[i + 1];
  m := W.m[s][t];
  if s = t or m = infinity then return fail; fi;
  return H3C.Place(word, i, [s, t, s, t, s, t]{[1 .. m]}, [t, s, t, s, t, s]{[1 .. m]});
end;

H3C.Moves := {W, word} ->
  Filtered(List([1 .. Length(word)], i -> H3C.Move(W, word, i)), move -> move <> fail);

# The roots s_1 ... s_{i-1}(alpha_{s_i}) of a word, in the basis of simple roots.
H3C.Inversions := function(W, word)
  local roots, inversions, s;
  roots := IdentityMat(W.rank);
  inversions := [];
  for s in word do
    Add(inversions, roots[s]);
    roots := List([1 .. W.rank], t -> roots[t] - W.cartan[s][t] * roots[s]);
  od;
  return inversions;
end;

# The rex path between two reduced words: the shortest, and always to the least word where there is
# a choice. The two words have the same roots, and `order` says where those of the current word
# stand in the target. A move reverses the roots of one subsystem of rank two. It is a detour if
# they were in the target's order, and must be undone. So a shortest path has the fewest detours.
H3C.RexPath := function(W, word, target)
  local order, dead, Search, detours, path;
  if word = target then return []; fi;
  order := H3C.Inversions(W, target);
  order := List(H3C.Inversions(W, word), root -> Position(order, root));
  dead := [];  # the [word, detours] from which the search has failed
  Search := function(word, order, detours)
    local moves, move, next, left, path;
    if detours < 0 or [word, detours] in dead then return fail; fi;
    if word = target then return []; fi;
    moves := H3C.Moves(W, word);
    SortBy(moves, move -> move.result);
    for move in moves do
      next := ShallowCopy(order);
      next{move.span} := Reversed(order{move.span});
      if IsSortedList(order{move.span}) then left := detours - 1; else left := detours; fi;
      path := Search(move.result, next, left);
      if path <> fail then return Concatenation([move], path); fi;
    od;
    AddSet(dead, Immutable([word, detours]));
    return fail;
  end;
  detours := 0;
  repeat
    path := Search(word, order, detours);
    detours := detours + 1;
  until path <> fail;
  return List(path, move -> H3C.Slice(W, move.left, move.source, move.target));
end;

# A part of a light leaf, with its flip and the word above it.
H3C.Part := {W, diagram, top} ->
  rec(diagram := diagram, flipped := H3C.Flip(W, diagram), top := H3C.Word(W, top));

# A diagram that ends in a reduced word, and then the rex path to the fixed word.
H3C.Fix := function(W, diagram, top)
  local fixed;
  fixed := H3C.FixedWord(W, H3C.Product(W, top));
  return H3C.Part(W, Concatenation(diagram, H3C.RexPath(W, top, fixed)), fixed);
end;

# One step of a light leaf that has reached a reduced word and reads the letter s. It is the part
# `both`, followed by `after[bit + 1]`. Eager leaves go to the fixed word in every step.
H3C.LeafStep := function(W, word, s)
  local here, w, Finish, there, descent;
  if IsBound(word.steps[s]) then return word.steps[s]; fi;
  here := word.letters;
  w := H3C.Product(W, here);
  if W.lazy then Finish := H3C.Part; else Finish := H3C.Fix; fi;
  if not H3C.IsDescent(W, w, s) then
    word.steps[s] := rec(both := H3C.Part(W, [], Concatenation(here, [s])),
      after := [Finish(W, [H3C.Slice(W, here, [s], [])], here),      # U0
                Finish(W, [], Concatenation(here, [s]))]);           # U1
  else
    there := H3C.FixedWord(W, H3C.Times(W, w, s));
    descent := Concatenation(there, [s]);  # the least reduced word of w that ends in s
    word.steps[s] := rec(both := H3C.Part(W, Concatenation(H3C.RexPath(W, here, descent),
                                           [H3C.Slice(W, there, [s, s], [s])]), descent),
      after := [Finish(W, [], descent),                              # D0
                Finish(W, [H3C.Slice(W, there, [s], [])], there)]);  # D1
  fi;
  return word.steps[s];
end;

# The end of every light leaf. For eager leaves it is empty.
H3C.LeafEnd := function(W, word)
  if not IsBound(word.fix) then word.fix := H3C.Fix(W, [], word.letters); fi;
  return word.fix;
end;
