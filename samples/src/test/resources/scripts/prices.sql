update product set price = price * 2;
