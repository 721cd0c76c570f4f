# SPDX-License-Identifier: GPL-2.0
# A line of "PATH TYPE" for each value of a JSON document. The items of an array
# share a path. A file in keys/ is the output of "jq -rf keys.jq".
[paths as $path
 | ($path | map(if type == "number" then "[]" else ".\(.)" end) | join(""))
   + " " + (getpath($path) | type)]
| unique[]
