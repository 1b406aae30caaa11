\\ The same as hopf.gp, which spends its time on reducing a fraction after each product of
\\ two coefficients. Here a part is [content, real part, imaginary part], with integers in
\\ the last two, so that PARI's own products of integer polynomials apply.
denominators(p) = if(type(p) == "t_POL", lcm(concat([1], apply(denominators, Vec(p)))), denominator(p));
split(p) = my(re = real(p), im = imag(p), n = lcm(denominators(re), denominators(im))); [1 / n, re * n, im * n];
mirror(p, d) = Pol(conj(Vecrev(p, d + 1)));
dot(P, Q) = {
  my(n = lcm(concat([1], vector(#P, j, denominator(P[j][1] * Q[j][1])))), re = 0, im = 0, a, b, t);
  for(j = 1, #P,
    a = P[j][2] * Q[j][2]; b = P[j][3] * Q[j][3]; t = n * P[j][1] * Q[j][1];
    re += t * (a - b); im += t * ((P[j][2] + P[j][3]) * (Q[j][2] + Q[j][3]) - a - b));
  (re + I * im) / n
};
hopf(A, B, C, E, D) = {
  my(h = vector(D), k = vector(D), sq = vector(D), c = vector(D \ 2), R, v, s, left, right, e, part);
  h[1] = split(Pol(1)); k[1] = split(x);
  for(d = 2, D,
    s = dot(vector(d \ 2, j, if(2 * j < d, [2 * h[j][1], h[j][2], h[j][3]], h[j])), vector(d \ 2, j, h[d - j]));
    sq[d] = split(s);
    R = A * s + B * dot(h[1..d - 1], Vecrev(k[1..d - 1])) + C * mirror(s, d);
    if(E && d > 2, R += E * dot(sq[2..d - 1], Vecrev(h[1..d - 2])));
    left = right = [];
    for(m = 1, (d - 2) \ 2, e = d - 2 * m;
      part = [h[e][1], x^(m + 1) * h[e][2]', x^(m + 1) * h[e][3]'];
      left = concat(left, [split(e * c[m]), split(conj(c[m]) - c[m])]);
      right = concat(right, [[h[e][1], x^m * h[e][2], x^m * h[e][3]], part]));
    v = Vecrev(R - dot(left, right), d + 1);
    for(j = 0, d, if(d - 2 * j == 1, c[j] = v[j + 1]; v[j + 1] = 0, v[j + 1] /= I * (d - 2 * j - 1)));
    h[d] = split(Polrev(v)); k[d] = split(Pol(conj(v))));
  c
};
