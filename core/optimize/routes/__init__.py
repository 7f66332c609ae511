"""The truck route search. Inside the kernels a route is called a tour, and sites are matrix rows."""
