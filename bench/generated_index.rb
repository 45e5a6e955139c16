# frozen_string_literal: true

require "digest"

module Bench
  # `info` files in the shape of the public registry's: about fifty releases a gem, of which the old ones
  # depend on gems that nothing current needs.
  class GeneratedIndex
    def initialize(roots)
      @random = Random.new(1)
      @current = roots + Array.new(145) { |n| "library#{n}" }
      @former = Array.new(280) { |n| "former#{n}" }
      @roots = roots.size
    end

    def files
      current = @current.each_with_index.to_h { |name, at| [name, info(name, needs_of(at), @former)] }
      current.merge(@former.each_with_index.to_h { |name, at| [name, info(name, [], @former.drop(at + 1))] })
    end

    private

    # Each library is needed by one earlier gem, so the graph is a few levels deep.
    def needs_of(at) = @current[@roots + (at * 3), 3] || []

    def info(name, needs, former)
      old_needs = former.sample(3, random: @random)
      count = @random.rand(10..90)
      lines = Array.new(count) do |n|
        list = (n < count / 2 ? needs + old_needs : needs).map { |need| "#{need}:>= 1.0" }
        checksum = Digest::SHA256.hexdigest("#{name}#{n}")
        "#{1 + (n / 10)}.#{n % 10}.0 #{list.join(",")}|checksum:#{checksum},ruby:>= 2.7\n"
      end
      "---\n#{lines.join}"
    end
  end
end
