% One run reports all of these, and still checks the names in the rest.

bot sub [tree, shade, fruit, light].
tree sub [oak, elm] intro [bark:bot].
tree sub [ash].                         % error: the subtypes of 'tree' are declared twice
tree intro [sap:bot].                   % error: the features of 'tree' are declared twice
shade sub [oak, elm].                   % error: add a type such as 'tree_shade'
fruit sub [fig, plum, (a_ sloe)].       % error: cannot be a subtype of 'fruit'
fig intro [seed:fig].                   % error: every 'fig' must hold another 'fig'
light sub [dawn, _Dusk, noon].          % error: _Dusk is a variable
dawn intro [hue:bot, hue:bot].          % error: 'hue' is declared twice
noon intro [hue:bot].                   % error: add a type such as 'has_hue'
(a_ x) sub [y].                         % error: an a_ atom can be given no subtypes
moss sub lichen.                        % error: a list is needed here
sky sub [bot].                          % error: cannot be a subtype of 'sky'
ext([tree]).                            % error: 'tree' has subtypes
ext([oak]).                             % warning: only the first ext declaration counts

acorn ---> oak, lichen.
leaf ---> eml.                          % error: did you mean 'elm'?
