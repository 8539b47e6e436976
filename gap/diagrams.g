# Diagrams: generators, rex paths and light leaves, with the choices of the paper's Appendix B.
#
# A diagram is a list of slices, from bottom to top. A slice is one generator between identity
# strands. Of those to its left it keeps the endpoints, `twists`; those to its right change nothing.

# A generator is known by its source and target: the dots [s] -> [] and [] -> [s], the merge
# [s, s] -> [s], the split [s] -> [s, s], and the braid vertex [s, t, ...] -> [t, s, ...].
# For a subexpression e of the source:
#   first[e + 1]   the first subexpression of the source with the same endpoint
#   images[e + 1]  the subexpressions of the target with that endpoint
H3C.Generator := {W, source, target} -> H3C.Remember(W.generators, [source, target], function()
  local ends;
  ends := H3C.Endpoints(W, source);
  return rec(source := source, target := target, number := Length(RecNames(W.generators)) + 1,
             first := List(ends, w -> Position(ends, w) - 1),
             images := List(ends, w -> Positions(H3C.Endpoints(W, target), w) - 1));
end);

H3C.Slice := {W, left, source, target} -> rec(twists := H3C.Endpoints(W, left),
  generator := H3C.Generator(W, source, target), flipped := H3C.Generator(W, target, source));

# The diagram upside down.
H3C.Flip := diagram -> List(Reversed(diagram),
  slice -> rec(twists := slice.twists, generator := slice.flipped, flipped := slice.generator));

# The braid move that starts at a position of a word, or fail if there is none.
H3C.Move := function(W, word, position)
  local s, t, m, span, source, target, result;
  if not position in [1 .. Length(word) - 1] then return fail; fi;
  s := word[position];
  t := word[position + 1];
  m := W.m[s][t];
  span := [position .. position + m - 1];
  source := List([1 .. m], i -> [t, s][i mod 2 + 1]);
  target := List([1 .. m], i -> [s, t][i mod 2 + 1]);
  if s = t or Last(span) > Length(word) or word{span} <> source then return fail; fi;
  result := ShallowCopy(word);
  result{span} := target;
  return rec(result := result, left := word{[1 .. position - 1]},
             source := source, target := target);
end;

H3C.Moves := {W, word} ->
  Filtered(List([1 .. Length(word)], i -> H3C.Move(W, word, i)), move -> move <> fail);

# The reduced words of an element, each with its distance from one of them in the rex graph.
H3C.Distances := {W, target} -> H3C.Remember(W.distances, target, function()
  local words, distances, i, move;
  words := [target];
  distances := [0];
  i := 0;
  while i < Length(words) do
    i := i + 1;
    for move in H3C.Moves(W, words[i]) do
      if not move.result in words then
        Add(words, move.result);
        Add(distances, distances[i] + 1);
      fi;
    od;
  od;
  return word -> distances[Position(words, word)];
end);

# The rex path between two reduced words: always to the least word that is one move nearer.
H3C.RexPath := function(W, word, target)
  local distance, diagram, nearer;
  distance := H3C.Distances(W, target);
  diagram := [];
  while word <> target do
    nearer := Filtered(H3C.Moves(W, word), move -> distance(move.result) < distance(word));
    SortBy(nearer, move -> move.result);
    Add(diagram, H3C.Slice(W, nearer[1].left, nearer[1].source, nearer[1].target));
    word := nearer[1].result;
  od;
  return diagram;
end;

# One step of a light leaf, from word[w] followed by s to the fixed word of w (bit 0) or of ws
# (bit 1). It is the diagram `both`, followed by `after[bit + 1]`.
H3C.LeafStep := {W, w, s} -> H3C.Remember(W.steps, [w, s], function()
  local here, there, descent;
  here := W.word[w];
  there := W.word[W.times[w][s]];
  if not H3C.IsDescent(W, w, s) then
    return rec(both := [],
               after := [[H3C.Slice(W, here, [s], [])],                       # U0
                         H3C.RexPath(W, Concatenation(here, [s]), there)]);   # U1
  fi;
  descent := Concatenation(there, [s]);  # the least reduced word of w that ends in s
  return rec(both := Concatenation(H3C.RexPath(W, here, descent),
                                   [H3C.Slice(W, there, [s, s], [s])]),       # merge
             after := [H3C.RexPath(W, descent, here),                         # D0
                       [H3C.Slice(W, there, [s], [])]]);                      # D1
end);

# The light leaves of some subexpressions of a word, as a tree in which they share their first
# steps. The light leaf of e is the diagrams on the way from the root to the tip with that mask.
H3C.LeafTree := function(W, word, masks)
  local Node;
  Node := function(diagram, k, w, masks)  # k letters are read, and the stroll is at w
    local node, step, bit, part;
    node := rec(diagram := diagram, children := []);
    if k = Length(word) then
      node.mask := masks[1];
    else
      step := H3C.LeafStep(W, w, word[k + 1]);
      node.diagram := Concatenation(diagram, step.both);
      for bit in [0, 1] do
        part := Filtered(masks, e -> QuoInt(e, 2^k) mod 2 = bit);
        if part <> [] then
          Add(node.children,
              Node(step.after[bit + 1], k + 1, [w, W.times[w][word[k + 1]]][bit + 1], part));
        fi;
      od;
    fi;
    return node;
  end;
  return Node([], 0, 1, masks);
end;
