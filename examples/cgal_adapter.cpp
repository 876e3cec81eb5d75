// CGAL's Θ-graph, with its inexact kernel, behind the oracle's protocol. It needs libcgal-dev.
//
//     g++ -O2 -std=c++17 examples/cgal_adapter.cpp -o cgal_adapter -lgmp -lmpfr
//     thetacheck oracle --tier general -k 3..12 -- ./cgal_adapter
#define BOOST_ALLOW_DEPRECATED_HEADERS
#define BOOST_BIND_GLOBAL_PLACEHOLDERS
#include <CGAL/Construct_theta_graph_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/property_tree/json_parser.hpp>
#include <cmath>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Point = Kernel::Point_2;
using Graph = boost::adjacency_list<boost::listS, boost::vecS, boost::directedS, Point>;
using Json = boost::property_tree::ptree;

// Adds the edges of the Θ-graph of the first `count` points: all, or those the last makes.
static void add_edges(const std::vector<Point>& points, std::size_t count, unsigned k,
                      bool last_only, std::string& edges) {
  // CGAL takes the direction of one boundary, and this one gives cone 0 an upward bisector.
  const Kernel::Direction_2 boundary(std::sin(CGAL_PI / k), std::cos(CGAL_PI / k));
  Graph graph;
  CGAL::Construct_theta_graph_2<Kernel, Graph>(k, boundary)(points.begin(),
                                                            points.begin() + count, graph);
  for (const auto edge : boost::make_iterator_range(boost::edges(graph))) {
    const std::size_t u = boost::source(edge, graph), v = boost::target(edge, graph);
    if (last_only && u != count - 1) continue;
    edges += (edges.empty() ? "[" : ",[") + std::to_string(u) + "," + std::to_string(v) + "]";
  }
}

static std::string answer(const Json& request) {
  // The ordered graph takes a whole construction for each point, which is too slow for many.
  if (request.get<std::string>("op") == "hello")
    return R"({"protocol":1,"max_points":100,"name":"CGAL )" CGAL_VERSION_STR
           R"(","ops":["build"],"graphs":["ordered","theta"]})";
  std::vector<Point> points;
  for (const auto& [_, pair] : request.get_child("points"))
    points.emplace_back(pair.front().second.get_value<double>(),
                        pair.back().second.get_value<double>());
  const auto k = request.get<unsigned>("k");
  std::string edges;
  if (request.get<std::string>("graph") == "theta")
    add_edges(points, points.size(), k, false, edges);
  else
    for (std::size_t count = 2; count <= points.size(); ++count)
      add_edges(points, count, k, true, edges);
  return R"({"edges":[)" + edges + "]}";
}

int main() {
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream text(line);
    Json request;
    boost::property_tree::read_json(text, request);
    std::cout << answer(request) << std::endl;
  }
}
