# Chains: reduced words, cut into links.
#
# A link has its `letters` r_1 ... r_k; the descents K of the object `before` it, and those `after`
# it; and the element `top` that the links before it spell. Let omega be the fundamental weight of
# r_1, and h(y) = omega - y(omega).
#
# Why a chain gives a summand of the Bott-Samelson bimodule of its word, over Z[phi]:
#
# 1. Let D be the product of the Demazure operators of a link, r_1 first. For a W_K-invariant f,
#    D(f) is a sum of multiples of the y(f), over the k + 1 cosets y below r_k ... r_1, with only
#    roots in the denominators.
# 2. D(omega^i) is 0 for i < k, and c_1 ... c_k for i = k, by Chevalley's formula. So D(f) is a unit
#    times the k-th divided difference of y(f) at the points h(y). Also, the difference of two such
#    points is a unit times a root.
# 3. Every D(f omega^i) is a polynomial. So y(f) is a polynomial in h(y) whose coefficients are
#    polynomials. They are invariant under `after`, which permutes the cosets, and so the next link
#    applies to them.
# 4. Hence the monomials in the h of the links, of degree up to k in each, are a basis of a
#    subbimodule. The word's invariant form is unimodular on it, so it is an orthogonal summand.
#
# So each block of the word's local intersection form is the sum of the chain's block and another.
# If the chain's block loses rank at a prime, the word's does.

# The links of an ordinary Bott-Samelson object.
H3F.WordLinks := {W, word} -> List([1 .. Length(word)], i ->
  rec(letters := [word[i]], before := [], after := [], top := H3F.Times(W, 1, word{[1 .. i - 1]})));

# The c_j with r_j ... r_1(omega) = omega - c_1 alpha_(r_1) - ... - c_j alpha_(r_j), where omega is
# the fundamental weight of r_1.
H3F.Steps := function(cartan, letters)
  local steps, r;
  steps := [];
  for r in letters do
    Add(steps, -Sum([1 .. Length(steps)], i -> cartan[r][letters[i]] * steps[i], Zero(cartan[1][1])));
    if r = letters[1] then steps[Length(steps)] := Last(steps) + 1; fi;
  od;
  return steps;
end;

H3F.IsUnit := x -> x <> 0 and IsIntegralCyclotomic(x) and IsIntegralCyclotomic(1 / x);

# The links of a chain, or fail unless it spells a reduced word and each link is a projective space:
# the cosets below r_k ... r_1 in W/W_K are k + 1, and the c_j are units.
H3F.ChainLinks := function(W, chain)
  local links, link, letters, last, cosets;
  if Length(W.word[H3F.Times(W, 1, Concatenation(chain))]) < Sum(chain, Length) then return fail; fi;
  links := [];
  link := rec(after := [], top := 1, letters := []);
  for letters in chain do
    link := rec(letters := letters, before := link.after, top := H3F.Times(W, link.top, link.letters));
    link.after := H3F.Descents(W, H3F.Times(W, H3F.Top(W, 1, link.before), letters));
    last := H3F.Times(W, 1, Reversed(letters));
    cosets := Set(Filtered([1 .. last], a -> H3F.IsBelow(W, a, last)),
                  a -> H3F.Bottom(W, a, link.before));
    if not (IsSubset(Union(link.before, [letters[1]]), letters)
            and Length(cosets) = Length(letters) + 1
            and ForAll(H3F.Steps(H3F.Cartan(W.pairs, H3F.phi), letters), H3F.IsUnit)) then
      return fail;
    fi;
    Add(links, link);
  od;
  return links;
end;
