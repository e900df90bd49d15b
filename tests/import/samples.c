#include "import/samples.h"

#include "core/base/memory.h"

const char sample_runs[] = "ROSEX(100) A solved 26/118/97/0.08\n"
                           "ROSEX(100) B failed nan/nan/nan/nan\n"
                           "ROSEX(2000) A solved 27/1200/98/1.234\n"
                           "ROSEX(2000) B solved 5/6/7/0\n";

const char *const samples[] = {
    /* clean */
    "problem,n,method,status,ni,nf,ng,cpu\n"
    "ROSEX,100,A,solved,26,118,97,0.08\n"
    "ROSEX,100,B,failed,,,,\n"
    "ROSEX,2000,A,solved,27,1200,98,1.234\n"
    "ROSEX,2000,B,solved,5,6,7,0\n",
    /* a German spreadsheet */
    "\uFEFFsep=;\r\n"
    "Ergebnisse, Mai;;\r\n"
    ";;;\r\n"
    "Solver;Problem;Dim;Status;Iter;fn;gn;Time (s);\r\n"
    "A;ROSEX;100;ok;26;118;97;0,08;\r\n"
    "B;ROSEX;100;F;-;-;-;-;\r\n"
    "\r\n"
    "A;ROSEX;2.000;OK;27;1.200;98;1,234;\r\n"
    "B;ROSEX;2\u00A0000;ok;5;6;7;0;\r\n"
    ";Total;;;58;;;;\r\n",
    /* tabs, thousands and no status */
    "problem\tn\talgorithm\tNI\tNF\tNG\tCPU\n"
    "ROSEX\t100\tA\t26\t118\t97\t8D-2\n"
    "\t\tB\t−1\t-1\t-1\t-1\n"
    "\t2,000\tA\t27\t1,200\t98\t1.234\n"
    "\t\tB\t5\t6\t7\t0.0\n",
    /* pandas with SciPy's names */
    ",problem,n,method,status,success,nit,nfev,njev,time_ms\n"
    "0,ROSEX,100.0,A,0,True,26.0,118.0,97.0,80\n"
    "1,ROSEX,100.0,B,2,False,,,,\n"
    "2,ROSEX,2000.0,A,0,True,27.0,1200.0,98.0,1234\n"
    "3,ROSEX,2000.0,B,0,True,5.0,6.0,7.0,0\n",
    /* R's write.table */
    "\"problem\" \"n\" \"method\" \"convcode\" \"niter\" \"fevals\" \"gevals\" \"xtime\"\n"
    "\"1\" \"ROSEX\" 100 \"A\" 0 26 118 97 0.08\n"
    "\"2\" \"ROSEX\" 100 \"B\" 9999 NA NA NA NA\n"
    "\"3\" \"ROSEX\" 2000 \"A\" 0 27 1200 98 1.234\n"
    "\"4\" \"ROSEX\" 2e+03 \"B\" 0 5 6 7 0\n",
    /* MATLAB's fprintf */
    "% my runs\n"
    "problem, solver, exitflag, iterations, funcCount, gradCount, cputime\n"
    "ROSEX(100), A, 1, 26, 118, 97, 8.0e-02,\n"
    "ROSEX(100), B, -2, NaN, NaN, NaN, Inf,\n"
    "ROSEX(n=2000), A, 1, 27, 1200, 98, 1.234,\n"
    "ROSEX(2000), B, 1, 5, 6, 7, 0,\n",
    /* Julia, in two joined files */
    "id,name,nvar,solver,status,iter,neval_obj,neval_grad,elapsed_time\n"
    "1,ROSEX,100,A,first_order,26,118,97,0.08\n"
    "1,ROSEX,100,B,failure\n"
    "id,name,nvar,solver,status,iter,neval_obj,neval_grad,elapsed_time\n"
    "2,ROSEX,2000,A,:first_order,27,1200,98,1.234\n"
    "2,ROSEX,2000,B,first_order,5,6,7,0",
    /* a paper's table */
    "Table 1\n"
    "No.,Problem,Dim,A,B,Notes\n"
    "1,ROSEX,100,26/118/97/0.08,NaN/NaN/NaN/NaN,checked\n"
    ",,2000,27 / 1200 / 98 / 1.234,5/6/7/0\n"
    ",Average,,26.5/659/97.5/0.66,5/6/7/0\n",
    /* a paper's table with another legend */
    "Problem;n;A;B\n"
    ";;CPU/NI/NFG/NF/NG;CPU/NI/NFG/NF/NG\n"
    "ROSEX;100;0,08/26/215/118/97;—\n"
    ";2000;1,234/27/1298/1200/98;0/5/13/6/7\n",
    /* a paste from a PDF */
    "Problem  Dim  A  B\n"
    "NI/NF/NG/CPU NI/NF/NG/CPU\n"
    "ROSEX 100   26/118/97/0.08  F\n"
    "2000 27/1200/98/1.234 5/6/7/0\n",
    /* a legend in the title or the heading */
    "\"Table 2: results as NF/NG/NI/CPU.\"\n"
    "problem,A,B (NI/NF/NG/time)\n"
    "ROSEX(100),118/97/26/0.08,-1\n"
    "ROSEX(2000),1200/98/27/1.234,5/6/7/0\n",
    /* methods above the header */
    ",,A,,,,B,,,\n"
    "problem,n,iter,fn,gn,time,iter,fn,gn,time\n"
    "ROSEX,100,26,118,97,0.08,-1,-1,-1,-1\n"
    ",2000,27,1200,98,1.234,5,6,7,0\n",
    /* costs under the header */
    "problem,n,A,,,,B,,,\n"
    ",,iter,fn,gn,time,iter,fn,gn,time\n"
    "ROSEX,100,26,118,97,0.08,F,,,\n"
    ",2000,27,1200,98,1.234,5,6,7,0\n",
    /* a column for each method and cost */
    "problem,n,A_ni,B_ni,A_nf,B_nf,A_ng,B_ng,A_cpu,B_cpu\n"
    "ROSEX,100,26,NA,118,NA,97,NA,0.08,NA\n"
    "ROSEX,2000,27,5,1200,6,98,7,1.234,0\n",
    /* Markdown */
    "```\n"
    "| Problem | n | A | B |\n"
    "| --- | ---: | --- | --- |\n"
    "| ROSEX | 100 | 26/118/97/0.08 | n/a |\n"
    "| | 2000 | 27/1200/98/1.234 | 5/6/7/0 |\n"
    "```\n",
};

const size_t sample_count = COUNT_OF(samples);
