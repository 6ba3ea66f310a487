SELECT tree_from(tree_to('(a(''b''''{c'')1(d(e)))(f)', column1), column1) FROM (VALUES ('nexus'), ('treebank'), ('sexp'), ('braces'))
SELECT tree_to('(a(b_c)0.5(d(e)1e-2(f)x)-1)(g)', 'phylogram'), tree_to('((a)(b))', 'phylogram'), tree_to('((a_b))', 'newick', '{"underscores":"bare"}')
SELECT tree_from('#NEXUS begin taxa; taxlabels a b c; end; begin trees; translate x ''['', y z; tree t = (x,3,''O\''Hara'')y; end;', 'nexus')
SELECT tree_from(' 2 1 (a:1,b[x]c); end;', 'newick'), tree_from('(f "a\n" b)', 'sexp'), tree_from('[-1,0,0,1]', 'parents')
SELECT tree_from('[{"id":1,"name":"r"},{"id":"a\n","name":"a","parent":1}]', 'json'), tree_from('{"name":"r","left":{},"right":{}}', 'json')
SELECT tree_from_edges(column1, column2, column3, NULL, column4) FROM (VALUES ('1 ', ' 1', 'a', 1), ('2 ', ' 1', 'b', '0.5'))
SELECT tree_from('[{"_id":1,"name":"a","boss":[7]},{"_id":2,"name":"b","boss":8}]', 'json');
