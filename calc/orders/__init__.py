"""Reading and writing orders. An order is data: nothing in it is ever evaluated."""
