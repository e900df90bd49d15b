#include "solve/vector_forms.h"

#include <stddef.h>

#define HZ_BOUND "-1/(norm(d)*min(eta, norm(p)))"
#define WYL_TOP "g'*(g - norm(g)/norm(p)*p)"
#define DESCENT_PRP "g'*y/norm(p)^2 - C*norm(y)^2*(g'*d)/norm(p)^4"
#define DESCENT_PERRY                                                                   \
    "r = s'*y/(s'*s); z = y - r*s; beta = (g'*z/(d'*y) - C*(y'*z)*(g'*d)/(d'*y)^2)/r; " \
    "next = -g/r + beta*d"
#define TWO_TERMS(beta, below) \
    "beta = " beta "; next = -g + beta*(d - g*g'*d/(g'*g)) + rho*g'*d/(" below ")*g"
#define THREE_TERMS(below) \
    "w = g'*d/(" below "); next = -g + g'*y/(" below ")*d - w*y + rho*w*norm(g)^2/(g'*y)*y"

const char *const in_vectors[][2] = {
    {"SD", "next = -g"},
    {"FR", "beta = norm(g)^2/norm(p)^2"},
    {"PRP", "beta = g'*(g - p)/(p'*p)"},
    {"PRP+", "beta = max(dot(g, y)/dot(p, p), 0)"},
    {"HS", "beta = g'y/d'y"},
    {"HS+", "beta = max(g^T y/(d^T*y), 0)"},
    {"LS", "beta = -y'*g/(d'*prev(g))"},
    {"CD", "beta = -||g||^2/dp"},
    {"DY", "next = -g + ‖g‖^2/yd*d"},
    {"Perry", "beta = g'*(y - s)/(d'*y)"},
    {"DL", "beta = g'*(y - t*s)/(d'*y)"},
    {"DL+", "beta = max(g'*y/(d'*y), 0) - t*g'*s/(d'*y)"},
    {"DL-BG1", "t = s'*y/norm(s)^2 + norm(y)/norm(s); beta = g'*(y - t*s)/(d'*y)"},
    {"DL-BG2", "next = -g + g'*(y - norm(y)/norm(s)*s)/(s'*y)*s"},
    {"DDL", "t = a*norm(y)^2/(s'*y) - b*s'*y/norm(s)^2; beta = g'*(y - t*s)/(d'*y)"},
    {"YT+", "z = y + rho*(6*(fprev - f) + 3*(g + p)'*s)/(s'*s)*s; "
            "beta = max(g'*z/(d'*z), 0) - t*g'*s/(d'*z)"},
    {"HZ", "beta = max((y - 2*d*norm(y)^2/(d'*y))'*g/(d'*y), " HZ_BOUND ")"},
    {"HZ+", "beta = max((y - w*d*(y'*y)/(d'*y))'*g/(d'*y), eta*d'*p/norm(d)^2)"},
    {"NCG", "z = y + (2*(fprev - f) + (g + p)'*s)/norm(s)^2*s; "
            "beta = max(g'*z/(d'*z) - 2*norm(z)^2*(g'*d)/(d'*z)^2, " HZ_BOUND ")"},
    {"DK", "beta = g'*y/(d'*y) - norm(y)^2/(s'*y)*g'*s/(d'*y)"},
    {"DK+", "beta = max(g'*y/(d'*y) - norm(y)^2*g'*d/d'y^2, eta*g'*d/norm(d)^2)"},
    {"hDY", "b = g'*g/(d'*y); beta = max(-(1 - sigma)/(1 + sigma)*b, min(g'*y/(d'*y), b))"},
    {"hDYz", "beta = max(0, min(g'*y, g'*g)/(d'*y))"},
    {"DY-CD", "beta = g'*g/max(d'*y, -d'*p)"},
    {"TAS", "beta = g'*if(0 <= g'*y and g'*y <= g'*g, y, g)/(p'*p)"},
    {"HuS", "beta = max(0, min(g'*y, g'*g))/norm(p)^2"},
    {"GN", "b = norm(g)^2/norm(p)^2; beta = max(-b, min(g'*y/norm(p)^2, b))"},
    {"LS-CD", "beta = max(0, min(-g'*y/(p'*d), -g'*g/(p'*d)))"},
    {"JHJ", "beta = (g'*g - max(0, norm(g)/norm(p)*g'*p))/max(p'*p, d'*y)"},
    {"WYL", "beta = " WYL_TOP "/norm(p)^2"},
    {"VHS", "beta = " WYL_TOP "/(d'*y)"},
    {"MLS", "beta = -" WYL_TOP "/(d'*p)"},
    {"NPRP", "beta = (norm(g)^2 - norm(g)/norm(p)*abs(g'*p))/norm(p)^2"},
    {"DPRP-DW", "beta = (norm(g)^2 - norm(g)/norm(p)*abs(g'*p))/(mu*abs(g'*d) + norm(p)^2)"},
    {"AZPRP", "beta = max(0, norm(g)^2 - norm(s)/norm(y)*abs(g'*p))/norm(p)^2"},
    {"RMIL", "beta = g'*(g - p)/norm(d)^2"},
    {"RMIL+", "next = -g + if(0 <= g'*p and g'*p <= g'*g, g'*y/(d'*d)*d, 0)"},
    {"RMIL+2015", "beta = g'*(g - p - d)/norm(d)^2"},
    {"BM", "theta = s'*s/(s'*y); next = -theta*g + (theta*y - s)'*g/(s'*y)*s"},
    {"MFR", "next = -d'*y/norm(p)^2*g + norm(g)^2/norm(p)^2*d"},
    {"MPRP", "next = -g + (g'*y*d - g'*d*y)/norm(p)^2"},
    {"TTHS", "next = -g + (d*y'*g - y*d'*g)/(d'*y)"},
    {"Cheng", "next = -g + g'*y/norm(p)^2*(d - g*g'*d/norm(g)^2)"},
    {"SSML-BFGS", "theta = s'*y/(y'*y); next = -theta*g + theta*(s*y'*g + y*s'*g)/(s'*y)"
                  " - (1 + theta*y'*y/(s'*y))*s*s'*g/(s'*y)"},
    {"THREECG", "e = s'*g/(y'*s); next = -g - ((1 + y'*y/(y'*s))*e - y'*g/(y'*s))*s - e*(g - p)"},
    {"DPRP", "beta = " DESCENT_PRP},
    {"DPRP+", "beta = max(0, " DESCENT_PRP ")"},
    {"DS-Perry", DESCENT_PERRY},
    {"DSP-CG", DESCENT_PERRY},
    {"VLS", "beta = max(-g'*y/(p'*d) - u*norm(y)^2*g'*d/(p'*d)^2, 0)"},
    {"HS2", TWO_TERMS("g'*y/(d'*y)", "d'*y")},
    {"HS3", THREE_TERMS("d'*y")},
    {"MHS2", "z = y + eps1*s; " TWO_TERMS("g'*z/(d'*z)", "d'*z")},
    {"HS2+", TWO_TERMS("max(0, g'*y/(d'*y))", "d'*y")},
    {"PRP2", TWO_TERMS("g'*y/(p'*p)", "p'*p")},
    {"PRP3", THREE_TERMS("p'*p")},
    {"LS2", TWO_TERMS("-g'*y/(p'*d)", "-p'*d")},
    {"LS3", THREE_TERMS("-p'*d")},
    {"FR2", TWO_TERMS("g'*g/(p'*p)", "p'*p")},
    {"PRP2+", TWO_TERMS("max(0, g'*y/(p'*p))", "p'*p")},
    {NULL, NULL},
};
